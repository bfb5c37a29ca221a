import type { ChangeEnvelope } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A change that is set aside before it has become deliveries, or that waits behind one. The stream goes on without it. */
@Entity('parked_changes')
export class ParkedChangeRow {
  @PrimaryColumn('uuid')
  change_id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  /** Its user key, and then the related ones. */
  @Column('text', { array: true })
  keys!: string[];

  @Column('jsonb')
  envelope!: ChangeEnvelope;

  @Column('bytea')
  payload!: Buffer;
}
