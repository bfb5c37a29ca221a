import { Column, Entity, PrimaryColumn } from 'typeorm';

/**
 * Background work that was begun and has not succeeded: a batch, or one item. The table is unlogged, so a row costs no
 * wait for the disk. A crash of PostgreSQL empties it, which only gives every item a fresh start.
 */
@Entity('unfinished_work')
export class UnfinishedWorkRow {
  @PrimaryColumn('text')
  loop!: string;

  /** An item's key, or a random ID for a batch. */
  @PrimaryColumn('text')
  item!: string;

  /** The keys of a batch's items. */
  @Column('text', { array: true, nullable: true, select: false })
  batch!: string[] | null;

  /** Those that the item had alone. */
  @Column('integer')
  attempts!: number;

  /** The last failure's code or class, or `null` if the process ended. A message could hold a user's data. */
  @Column('text', { nullable: true })
  error!: string | null;

  @Column('timestamptz')
  retry_at!: Date;
}
