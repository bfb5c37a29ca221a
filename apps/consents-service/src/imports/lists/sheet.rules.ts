import type { ColumnRole, ImportColumn, ImportOptions, ImportedFile } from '@assent/contracts';
import { NoSuchColumn, type Table, plainCell } from '@assent/csv';
import { Heading } from './headings.rules';
import { UnclearFile } from './unclear.rules';

const MAX_COLUMNS = 2000;

export type ColumnOption = keyof ImportOptions & `${string}column`;

export const flagOf = (option: keyof ImportOptions): string => `--${option.replaceAll('_', '-')}`;

/** The filled cells of some columns. */
export const filled = (cells: string[], columns: number[]): string[] =>
  columns.map((index) => plainCell(cells[index])).filter(Boolean);

export class UnclearColumn extends UnclearFile {
  readonly header: string[];

  constructor({ column, header }: NoSuchColumn, option: ColumnOption) {
    const headings = header.slice(0, 100).map((heading) => heading.slice(0, 200));
    const advice = `Choose one with ${flagOf(option)}. The first row has: ${headings.join(', ')}`;
    super(`No column is named "${column}".`, option, advice);
    this.header = headings;
  }
}

/** One CSV file of an import, with what has been made of its columns. */
export class Sheet {
  readonly headings: Heading[];
  readonly description: ImportedFile;

  constructor(
    readonly table: Table,
    readonly options: ImportOptions,
    readonly name: string,
    readonly isInArchive = false,
  ) {
    if (table.header.length > MAX_COLUMNS)
      throw new UnclearFile(`The header has more than ${MAX_COLUMNS} columns.`, 'column', 'Export fewer.');
    this.headings = table.header.map((heading) => new Heading(heading, options.purpose));
    const columns = table.header.map((heading): ImportColumn => ({
      heading: heading.trim().slice(0, 200),
      role: 'unused',
    }));
    this.description = { name, columns, notes: [], assumes_refusals: false };
    this.use([table.idIndex], 'id');
  }

  get isFromListmonk(): boolean {
    return this.table.find('uuid', 'attributes', 'status').length === 3;
  }

  column(index: number): ImportColumn {
    return this.description.columns[index] as ImportColumn;
  }

  /** The columns whose headings pass the test, but for that of the IDs. */
  where(test: (heading: Heading) => boolean): number[] {
    return this.headings.flatMap((heading, index) => (index !== this.table.idIndex && test(heading) ? [index] : []));
  }

  /** The columns that an option names. One file of an archive may lack them. */
  named(option: ColumnOption): number[] {
    return [this.options[option] ?? []].flat().flatMap((column) => {
      try {
        return [this.table.require(column, flagOf(option))];
      } catch (error) {
        if (!(error instanceof NoSuchColumn)) throw error;
        if (this.isInArchive && option !== 'status_column') return [];
        throw new UnclearColumn(error, option);
      }
    });
  }

  /** A column keeps the first role that it is given. */
  use(columns: number[], role: ColumnRole): number[] {
    for (const index of columns) if (this.column(index).role === 'unused') this.column(index).role = role;
    return columns;
  }

  /** Tells the user, once, of something that was assumed. */
  note(text: string): void {
    if (!this.description.notes.includes(text)) this.description.notes.push(text);
  }
}
