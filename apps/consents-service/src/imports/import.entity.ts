import type {
  Import,
  ImportCounts,
  ImportOptions,
  ImportPreview,
  ImportProgress,
  ImportStatus,
} from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ListEntry } from './lists/list-reader.rules';

@Entity('imports')
export class ImportRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false, update: false })
  position!: number;

  @Column('text')
  organization_id!: string;

  /** Nobody is shown one that is `uploading`. */
  @Column('text')
  status!: ImportStatus | 'uploading';

  @Column('text')
  source!: Import['source'];

  @Column('text')
  format!: Import['format'];

  @Column('text', { nullable: true })
  file_name!: string | null;

  @Column('integer')
  bytes!: number;

  @Column('jsonb')
  options!: ImportOptions;

  @Column('integer')
  version!: number;

  /** The key that uploaded it, and then the one that ran it or undid it. */
  @Column('text', { nullable: true })
  key_id!: string | null;

  @Column('jsonb', { nullable: true })
  preview!: Omit<ImportPreview, 'rows' | 'problems'> | null;

  @Column('text', { nullable: true })
  undated_hash!: string | null;

  @Column('jsonb')
  progress!: ImportProgress;

  @Column('jsonb')
  counts!: ImportCounts;

  @Column('jsonb')
  warnings!: Import['warnings'];

  @Column('text', { nullable: true })
  error!: string | null;

  /** Whoever has this may work on it. It is anyone's once `lease_until` has passed. */
  @Column('uuid', { nullable: true })
  lease!: string | null;

  @Column({ type: 'timestamptz', select: false, default: '-infinity' })
  lease_until?: Date;

  /** How often it has been taken up since it last got any further. */
  @Column('integer')
  attempts!: number;

  /** When its file and its rows are deleted, unless it is under way. `null` once they are gone. */
  @Column('timestamptz', { nullable: true })
  keep_until!: Date | null;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz', { nullable: true })
  finished_at!: Date | null;
}

/** A piece of an uploaded file. */
@Entity('import_chunks')
export class ImportChunkRow {
  @PrimaryColumn('uuid')
  import_id!: string;

  @PrimaryColumn('integer')
  start!: number;

  @Column('bytea')
  data!: Buffer;
}

/** A row of a list that has been read. It goes when it is stored, and a bad one stays to be downloaded. */
@Entity('import_rows')
export class StagedRow {
  @PrimaryColumn('uuid')
  import_id!: string;

  @PrimaryColumn('integer')
  position!: number;

  /** Only in an archive. */
  @Column('text', { nullable: true })
  file!: string | null;

  @Column('integer')
  line!: number;

  @Column('text')
  id!: string;

  /** The same for all rows that may be about one person. */
  @Column('text')
  folded!: string;

  @Column('boolean', { nullable: true })
  enabled!: boolean | null;

  /** From when the choice counts. */
  @Column('float8', { nullable: true })
  at_ms!: number | null;

  @Column('text', { nullable: true })
  suppress!: string | null;

  @Column('json', { nullable: true })
  entry!: ListEntry | null;

  @Column('text', { nullable: true })
  problem!: string | null;

  /** What the command adds to the problem. */
  @Column('text', { nullable: true })
  advice!: string | null;

  @Column('boolean', { nullable: true })
  is_doubt!: boolean | null;

  @Column('text', { nullable: true })
  text!: string | null;
}

/** An event that an import has brought. It goes with the event, and so with an erasure. */
@Entity('import_events')
export class ImportedEventRow {
  @PrimaryColumn('text')
  event_id!: string;

  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('uuid')
  import_id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false, update: false })
  position?: number;

  /** Otherwise it was there already. Such a row keeps the undo of an earlier import from taking the event. */
  @Column('boolean')
  is_own!: boolean;

  @Column('boolean')
  withdraws!: boolean;
}

export const IMPORT_TABLES = [ImportRow, ImportChunkRow, StagedRow, ImportedEventRow];
