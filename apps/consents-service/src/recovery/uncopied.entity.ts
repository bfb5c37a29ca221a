import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A row that a trigger has noted, until it is on the stream of copies. Of a mail that has ended, there is only how it ended. */
@Entity('uncopied_rows')
export class UncopiedRow {
  @PrimaryColumn({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  position!: number;

  @Column('text')
  source!: 'suppressions' | 'suppression_keys' | 'mails';

  @Column('boolean')
  is_deleted!: boolean;

  @Column('json')
  row!: { id?: string; status?: string };
}
