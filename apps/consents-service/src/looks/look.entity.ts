import type { Actor, LookKind } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** It goes with its user, by the foreign key. So it is no part of the signed log, which nothing leaves unnoted. */
@Entity('looks')
export class LookRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false })
  position!: number;

  @Column('uuid')
  user_ref!: string;

  @Column('text')
  kind!: LookKind;

  @Column('text')
  actor!: Actor['type'];

  @Column('text', { nullable: true })
  actor_id!: string | null;

  @Column('timestamptz')
  created_at!: Date;
}
