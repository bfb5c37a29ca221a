import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A file. It has no `id` while it is being uploaded, and nothing but an `id` if it was lost with a backup. */
@Entity('proofs')
export class ProofRow {
  @PrimaryColumn('uuid')
  ref!: string;

  @Column('text')
  organization_id!: string;

  @Column('text', { nullable: true })
  id!: string | null;

  @Column('text', { nullable: true })
  media_type!: string | null;

  @Column('integer', { nullable: true })
  size!: number | null;

  @Column('integer', { nullable: true })
  chunks!: number | null;

  /** Of its chunks' hashes. */
  @Column('bytea', { nullable: true })
  hash!: Buffer | null;

  /** When it was last uploaded, or lost an event. `null` once the expiry has found that an event names it. */
  @Column('timestamptz', { nullable: true })
  unnamed_since!: Date | null;
}

@Entity('proof_chunks')
export class ProofChunkRow {
  @PrimaryColumn('uuid')
  proof_ref!: string;

  @PrimaryColumn('integer')
  position!: number;

  @Column('bytea')
  hash!: Buffer;

  @Column('bytea')
  data!: Buffer;
}

/** An event names a file. The row outlives the event, so that erasing the user still finds the file. */
@Entity('proof_uses')
export class ProofUseRow {
  @PrimaryColumn('uuid')
  proof_ref!: string;

  @PrimaryColumn('uuid')
  user_ref!: string;

  @PrimaryColumn('text')
  event_id!: string;

  @Column('text')
  organization_id!: string;
}
