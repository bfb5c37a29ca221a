import { Readable, pipeline } from 'node:stream';
import { isAddress } from '@assent/addresses';
import { SetupError, errorCode, errorMessage } from '@assent/errors';
import { type Options, parse as parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { plainCell, readIdCell } from './cells';
import { writeCsv } from './write';

const DEFAULT_COLUMN = 'organization_user_id';
/** Tools differ in what they call this column, and Mailchimp's has a space in it. */
export const EMAIL_COLUMNS = ['email', 'e_mail', 'email_address', 'e_mail_address'];
const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be, under a title and notes. */
const HEADER_SEARCH_ROWS = 20;
/** So much of a file that is streamed is searched for the header. No row of it may be longer. */
const START_CHARACTERS = 512 * 1024;
/** Excel's own line. It is blanked, not removed, so that line numbers stay right. */
const SEPARATOR_LINE = /^"?sep=.?"?/i;

const READING = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  skip_records_with_empty_values: true,
} satisfies Options;

interface Cells {
  cells: string[];
  line: number;
}

export interface Row extends Cells {
  id: string;
  /** Why the row cannot be taken to be about that user. */
  problem?: string;
}

interface Reading {
  delimiter: string;
  top: Cells[];
}

export class NoSuchColumn extends SetupError {
  constructor(
    readonly column: string,
    flag: string,
    readonly header: string[],
  ) {
    super(`No column is named "${column}". Choose one with ${flag}. The first row has: ${header.join(', ')}`);
  }
}

/** Headings are compared in this form. */
export const nameOf = (heading: string): string =>
  heading
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, '_');

/** The library's two entry points each have an error class of their own. */
const isCsvError = (error: unknown): boolean => errorCode(error)?.startsWith('CSV_') ?? false;

const asSetupError = (error: unknown): unknown =>
  isCsvError(error) ? new SetupError(`The file is not valid CSV: ${errorMessage(error)}`) : error;

function readRows(bytes: Buffer, delimiter: string, visit: (row: Cells) => void, limit?: number): void {
  parse(bytes, {
    ...READING,
    delimiter,
    to: limit,
    on_record: (cells, { lines }) => {
      visit({ cells, line: lines });
      return null;
    },
  });
}

/** Under the wrong delimiter a good file may not parse. Under the right one, reading its rows names the fault. */
function topRows(bytes: Buffer, delimiter: string): Cells[] {
  const rows: Cells[] = [];
  try {
    readRows(bytes, delimiter, (row) => rows.push(row), HEADER_SEARCH_ROWS);
  } catch (error) {
    if (!isCsvError(error)) throw error;
  }
  return rows;
}

/** A CSV file with one user a row, as tools and spreadsheets write it. */
export class Table {
  private readonly idName: string;

  private constructor(
    private readonly bytes: Buffer,
    private readonly reading: Reading,
    private readonly head: Cells,
    readonly idIndex: number,
  ) {
    this.idName = nameOf(head.cells[idIndex] ?? '');
  }

  /**
   * The delimiter is the one under which the column of IDs appears, which also finds a header below a title. With
   * `orAddresses`, a column of addresses will do in its place, whatever its heading, and also with none.
   */
  static read(text: string, column: string = DEFAULT_COLUMN, { orAddresses = false } = {}): Table {
    const bytes = Buffer.from(text.replace(SEPARATOR_LINE, ''));
    const readings = DELIMITERS.map((delimiter) => ({ delimiter, top: topRows(bytes, delimiter) }));
    for (const wanted of [
      nameOf(column),
      ...(orAddresses || EMAIL_COLUMNS.includes(nameOf(column)) ? EMAIL_COLUMNS : []),
    ]) {
      for (const reading of readings) {
        const head = reading.top.find(({ cells }) => cells.some((cell) => nameOf(cell) === wanted));
        if (head) return new Table(bytes, reading, head, onlyIndex(head.cells, wanted));
      }
    }
    for (const reading of orAddresses ? readings : []) {
      const found = addressesIn(reading.top);
      if (found) return new Table(bytes, reading, found.head, found.index);
    }

    const firstRows = readings.map(({ top }) => top[0]?.cells ?? []);
    const widest = firstRows.reduce((a, b) => (b.length > a.length ? b : a));
    if (widest.length === 0)
      throw new SetupError(text.includes('"') ? 'The file is not valid CSV.' : 'The file is empty.');
    throw new NoSuchColumn(column, '--column', widest);
  }

  /** The same for a file of any size. The table knows only its start, so take the rows from `rows`. */
  static async stream(
    pieces: AsyncGenerator<string>,
    column?: string,
    options?: { orAddresses: boolean },
  ): Promise<{ table: Table; rows: AsyncIterable<Row> }> {
    let start = '';
    while (start.length < START_CHARACTERS) {
      const next = await pieces.next();
      if (next.done) break;
      start += next.value;
    }
    async function* whole(): AsyncGenerator<string> {
      yield start.replace(SEPARATOR_LINE, '');
      yield* pieces;
    }
    const table = Table.read(start, column, options);
    return { table, rows: table.rowsIn(whole()) };
  }

  get header(): string[] {
    return this.head.cells;
  }

  get firstIds(): string[] {
    return this.reading.top.filter(({ line }) => line > this.head.line).map((row) => this.identified(row).id);
  }

  /** The columns that have these names, in the order of the names. */
  find(...names: string[]): number[] {
    return names.flatMap((name) => this.header.flatMap((heading, index) => (nameOf(heading) === name ? [index] : [])));
  }

  /** The column that the user has named with `flag`. */
  require(column: string, flag: string): number {
    const index = onlyIndex(this.header, nameOf(column));
    if (index < 0) throw new NoSuchColumn(column, flag, this.header);
    return index;
  }

  /** Keeps no row, since a wide file's cells take many times its size. */
  forEach(visit: (row: Row) => void): void {
    let count = 0;
    try {
      readRows(this.bytes, this.reading.delimiter, (row) => {
        if (row.line <= this.head.line) return;
        count++;
        visit(this.identified(row));
      });
    } catch (error) {
      throw asSetupError(error);
    }
    if (count === 0) throw new SetupError('The file has a header, but no rows.');
  }

  /** One line of a file with the same delimiter. */
  line(cells: string[], { isStart = false } = {}): string {
    return writeCsv([cells], { delimiter: this.reading.delimiter, isStart });
  }

  private async *rowsIn(pieces: AsyncIterable<string>): AsyncGenerator<Row> {
    const records = parser({
      ...READING,
      delimiter: this.reading.delimiter,
      info: true,
      max_record_size: START_CHARACTERS,
    });
    // A failure of the source reaches the loop below, through `records`.
    pipeline(Readable.from(pieces, { objectMode: false }), records, () => undefined);
    try {
      for await (const { record, info } of records as AsyncIterable<{ record: string[]; info: { lines: number } }>)
        if (info.lines > this.head.line) yield this.identified({ cells: record, line: info.lines });
    } catch (error) {
      throw asSetupError(error);
    }
  }

  private identified({ cells, line }: Cells): Row {
    const { header, idIndex } = this;
    const { id, problem } = readIdCell(cells[idIndex]);
    const row = { id, line, cells: header.map((_name, index) => cells[index] ?? '') };
    if (cells.slice(header.length).some((cell) => cell.trim()))
      return { ...row, problem: 'it has more cells than the header' };
    if (id !== '' && nameOf(id) === this.idName) return { ...row, problem: 'it repeats the header' };
    return problem ? { ...row, problem: `the ID ${id ? `"${id.slice(0, 40)}" ` : ''}${problem}` } : row;
  }
}

/** The one column that holds addresses, with the row above the first of them, or with made-up headings. */
function addressesIn(top: Cells[]): { head: Cells; index: number } | undefined {
  const indexesIn = ({ cells }: Cells): number[] =>
    cells.flatMap((cell, index) => (isAddress(plainCell(cell)) ? [index] : []));
  const at = top.findIndex((row) => indexesIn(row).length > 0);
  const [index, ...others] = new Set(top.flatMap(indexesIn));
  if (index === undefined || others.length > 0) return undefined;
  const above = top[at - 1];
  if (above)
    return above.cells[index]?.trim() && !above.cells[index].includes('@') ? { head: above, index } : undefined;
  const width = Math.max(...top.map(({ cells }) => cells.length));
  return { head: { line: 0, cells: Array.from({ length: width }, (_, n) => `Column ${n + 1}`) }, index };
}

function onlyIndex(header: string[], name: string): number {
  const names = header.map(nameOf);
  if (names.indexOf(name) !== names.lastIndexOf(name)) throw new SetupError(`Two columns are named "${name}".`);
  return names.indexOf(name);
}
