import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/**
 * One user's queue for one webhook; it exists while that has deliveries. Work is found by lane, so however many
 * deliveries wait behind a failing one, they cost nothing to pass over.
 */
@Entity('lanes')
export class LaneRow {
  @PrimaryColumn('text')
  user_key!: string;

  @PrimaryColumn('uuid')
  webhook_id!: string;

  @Column('timestamptz')
  due_at!: Date;

  /** Grows whenever the lane is given work, so that it is never put aside on the strength of an older look. */
  @Column('integer')
  revision!: number;

  /** Under `recover`, a lane whose first delivery is dead is `held`, until it is `revived` to try that one again. */
  @Column('text')
  state!: 'open' | 'held' | 'revived';

  /** When its dead delivery was last tried. Probes go to the lane that has been held longest. */
  @Column('timestamptz', { nullable: true })
  held_at!: Date | null;
}

/** From `sequence` on, the lane of `user_key` waits until that of `awaited_key` is past `awaited_through`. */
@Entity('dependencies')
export class DependencyRow {
  @PrimaryColumn('text')
  user_key!: string;

  @PrimaryColumn('uuid')
  webhook_id!: string;

  @PrimaryColumn({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  @PrimaryColumn('text')
  awaited_key!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  awaited_through!: number;
}

/** It exists while a webhook's lanes are arranged for `recover`. */
@Entity('recoveries')
export class RevivalRow {
  @PrimaryColumn('uuid')
  webhook_id!: string;

  /** Counts the waits for a probe since the last one that succeeded. */
  @Column('integer')
  round!: number;

  @Column('timestamptz')
  probe_at!: Date;
}
