import { Flag, Id, JsonObject, Nested, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';
import { ImportOptions, type ImportUpload } from './import-options';
import type { CursorPage, CursorQuery } from './pages';
import type { WarningCode } from './warnings';

export * from './import-options';

export const MAX_IMPORT_BYTES = 200 * 1024 * 1024;

export const IMPORT_STATUSES = [
  'reading',
  'ready',
  'running',
  'done',
  'stopped',
  'failed',
  'abandoned',
  'undoing',
  'undone',
] as const;
export type ImportStatus = (typeof IMPORT_STATUSES)[number];

export const COLUMN_ROLES = [
  'id',
  'address',
  'status',
  'do_not_mail',
  'date',
  'grant_date',
  'refusal_date',
  'detail',
  'unused',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export class ImportCounts {
  @WholeNumber()
  grants = 0;

  @WholeNumber()
  refusals = 0;

  @WholeNumber({ description: 'Rows for the do-not-contact list, such as bounces.' })
  suppressions = 0;

  @WholeNumber({ description: 'Rows that hold no choice.' })
  skipped = 0;

  @WholeNumber({ description: 'Rows that are left out, because they are about someone who was erased.' })
  erased = 0;

  @WholeNumber()
  bad = 0;

  @WholeNumber({ description: 'Choices that have been stored so far.' })
  stored = 0;

  @WholeNumber({ description: 'Choices that were there already.' })
  present = 0;

  @WholeNumber({ description: 'Grants that give way to a newer refusal.' })
  outranked = 0;

  @WholeNumber({ description: 'Earlier opt-ins of people who left, stored beside their refusals.' })
  opt_ins = 0;

  @WholeNumber({ description: 'Events that an undo has taken back.' })
  undone = 0;

  @WholeNumber({ description: 'Events that an undo has left, since they were edited, or another import has them too.' })
  kept = 0;
}

/** Counts of people, as things stood when the file was read. */
export class ImportEffects {
  @WholeNumber({ description: 'Who had no grant, and gets one.' })
  subscribes = 0;

  @WholeNumber({ description: 'Whose grant it ends.' })
  unsubscribes = 0;

  @WholeNumber({ description: 'Of those whom it subscribes: who had refused.' })
  overturns = 0;
}

export class ImportQuestion {
  @Text()
  text!: string;

  @Text({ description: 'The option that answers it.' })
  option!: keyof ImportOptions;

  @Text({ optional: true, description: 'The heading or the status that it is about.' })
  about?: string;

  @Flag({ description: 'The import cannot run without an answer. Otherwise, some rows are bad lines without one.' })
  blocks!: boolean;
}

export class ImportColumn {
  @Text()
  heading!: string;

  @OneOf(COLUMN_ROLES)
  role!: ColumnRole;

  @OneOf(['subscribed', 'unsubscribed'], {
    optional: true,
    description: 'For a column of yes and no: how yes was read.',
  })
  yes_means?: 'subscribed' | 'unsubscribed';
}

export class ImportedFile {
  @Text()
  name!: string;

  @Nested(() => ImportColumn, { list: true })
  columns!: ImportColumn[];

  @Text({ list: true, description: 'What was assumed.' })
  notes!: string[];

  @Flag({ description: 'It has no status, and so its rows are taken for refusals.' })
  assumes_refusals!: boolean;
}

export class ImportPreview {
  @Nested(() => ImportedFile, { list: true, description: 'One, unless the file is a ZIP archive.' })
  files!: ImportedFile[];

  @Nested(() => ImportQuestion, { list: true })
  questions!: ImportQuestion[];

  @Text({ list: true, description: 'The first rows in plain words, until the import runs.' })
  rows!: string[];

  @Text({ list: true, description: 'The first bad lines, likewise.' })
  problems!: string[];

  @Nested(() => ImportEffects, { optional: true, description: 'Once the whole file is read. It needs `read`.' })
  effects?: ImportEffects;
}

export class ImportProgress {
  @WholeNumber()
  done!: number;

  @WholeNumber({ description: 'Rows, or 0 where that is not known.' })
  total!: number;
}

export class UndoPreview {
  @WholeNumber({ description: 'How many people would become mailable.' })
  mailable!: number;

  @Id({ list: true, description: 'The first 1,000 of them. It needs `read`.' })
  organization_user_ids!: string[];

  @WholeNumber({ description: 'How many entries would leave the do-not-contact list.' })
  lifted!: number;

  @Text({ list: true, description: 'The first 1,000 of those. It needs `read`.' })
  lifted_addresses!: string[];

  @Text({
    nullable: true,
    description: 'Unless it is `null`, there was no time for all: send it, and add up the answers.',
  })
  cursor!: string | null;
}

export class Import {
  @Id()
  id!: string;

  @OneOf(IMPORT_STATUSES, { description: 'It can be run when it is `ready`, and no question blocks it.' })
  status!: ImportStatus;

  @OneOf(['api', 'command'])
  source!: 'api' | 'command';

  @OneOf(['csv', 'jsonl', 'didomi'])
  format!: 'csv' | 'jsonl' | 'didomi';

  @Text({ nullable: true })
  file_name!: string | null;

  @Nested(() => ImportOptions)
  options!: ImportOptions;

  @WholeNumber({ description: 'It grows whenever the options change.' })
  version!: number;

  @Nested(() => ImportProgress)
  progress!: ImportProgress;

  @Nested(() => ImportCounts)
  counts!: ImportCounts;

  @JsonObject({ description: 'How many rows got each warning.' })
  warnings!: Partial<Record<WarningCode, number>>;

  @Nested(() => ImportPreview, { optional: true, description: 'Not in the list of imports.' })
  preview?: ImportPreview;

  @Nested(() => UndoPreview, { optional: true, description: 'In the answer to an undo with `dry_run`.' })
  undo_preview?: UndoPreview;

  @Text({ nullable: true, description: 'Why it failed.' })
  error!: string | null;

  @Timestamp()
  created_at!: string;

  @Timestamp({ nullable: true })
  finished_at!: string | null;
}

@Shape({ example: { version: 2 } })
export class ImportRunInput {
  @WholeNumber({ optional: true, description: 'That of the preview that you saw. A stale one is a 409.' })
  version?: number;

  @Flag({ optional: true, description: 'In place of the option of that name.' })
  notify?: boolean;
}

@Shape({ example: { dry_run: true } })
export class ImportUndoInput {
  @Flag({ optional: true, description: 'Change nothing, and show who would become mailable.' })
  dry_run?: boolean;

  @Text({ optional: true, description: 'With `dry_run`: that of the answer before.' })
  cursor?: string;
}

export interface BadLine {
  position: number;
  file: string | null;
  line: number;
  id: string;
  problem: string;
  /** The row, where it was bad from the start. */
  text: string | null;
}

type ImportCall<Request, Reply = Import> = OrganizationCall<{ id: string } & Request, Reply>;

export interface ImportSubjects {
  /** The gateway chooses the `id`. `start` is the chunk's place in the file. */
  'assent.imports.write-chunk': ImportCall<{ start: number; base64: string }, void>;
  'assent.imports.create': ImportCall<{ upload: ImportUpload; bytes: number }>;
  'assent.imports.list': OrganizationCall<{ page: CursorQuery }, CursorPage<Import>>;
  'assent.imports.get': ImportCall<object>;
  'assent.imports.update': ImportCall<{ patch: ImportOptions }>;
  'assent.imports.run': ImportCall<ImportRunInput>;
  'assent.imports.stop': ImportCall<object>;
  'assent.imports.undo': ImportCall<object>;
  'assent.imports.rehearse-undo': ImportCall<{ cursor?: string }, UndoPreview>;
  /** Empty at the end. */
  'assent.imports.bad-lines': ImportCall<{ after: number }, BadLine[]>;
}
