import { writeCsv } from '@assent/csv';
import { SetupError, errorMessage } from '@assent/errors';
import { CsvError, parse } from 'csv-parse/sync';
import { readIdCell } from './cells';

const DEFAULT_COLUMN = 'organization_user_id';
/** Tools differ in what they call this column, and Mailchimp's has a space in it. */
const EMAIL_COLUMNS = ['email', 'e_mail', 'email_address', 'e_mail_address'];
const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be, under a title and notes. */
const HEADER_SEARCH_ROWS = 20;

interface Cells {
  cells: string[];
  line: number;
}

export interface Row extends Cells {
  id: string;
  /** Why the row cannot be taken to be about that user. */
  problem?: string;
}

/** Headings are compared in this form. */
export const nameOf = (heading: string): string =>
  heading
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, '_');

function readRows(bytes: Buffer, delimiter: string, visit: (row: Cells) => void, limit?: number): void {
  parse(bytes, {
    delimiter,
    to: limit,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    skip_records_with_empty_values: true,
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
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}

/** A CSV file with one user a row, as tools and spreadsheets write it. */
export class Table {
  private constructor(
    private readonly bytes: Buffer,
    private readonly delimiter: string,
    private readonly headerLine: number,
    readonly header: string[],
    readonly idIndex: number,
  ) {}

  /** The delimiter is the one under which the column of IDs appears, which also finds a header below a title. */
  static read(text: string, column: string = DEFAULT_COLUMN): Table {
    // Excel's "sep=;" line is blanked, not removed, so that line numbers stay right.
    const bytes = Buffer.from(text.replace(/^"?sep=.?"?/i, ''));
    const readings = DELIMITERS.map((delimiter) => ({ delimiter, top: topRows(bytes, delimiter) }));
    for (const wanted of [nameOf(column), ...(EMAIL_COLUMNS.includes(nameOf(column)) ? EMAIL_COLUMNS : [])]) {
      for (const { delimiter, top } of readings) {
        const header = top.find(({ cells }) => cells.some((cell) => nameOf(cell) === wanted));
        if (header) return new Table(bytes, delimiter, header.line, header.cells, onlyIndex(header.cells, wanted));
      }
    }

    const firstRows = readings.map(({ top }) => top[0]?.cells ?? []);
    const widest = firstRows.reduce((a, b) => (b.length > a.length ? b : a));
    if (widest.length === 0)
      throw new SetupError(text.includes('"') ? 'The file is not valid CSV.' : 'The file is empty.');
    throw noSuchColumn(column, '--column', widest);
  }

  /** The columns that have these names, in the order of the names. */
  find(...names: string[]): number[] {
    return names.flatMap((name) => this.header.flatMap((heading, index) => (nameOf(heading) === name ? [index] : [])));
  }

  /** The column that the user has named with `flag`. */
  require(column: string, flag: string): number {
    const index = onlyIndex(this.header, nameOf(column));
    if (index < 0) throw noSuchColumn(column, flag, this.header);
    return index;
  }

  /** Keeps no row, since a wide file's cells take many times its size. */
  forEach(visit: (row: Row) => void): void {
    let count = 0;
    try {
      readRows(this.bytes, this.delimiter, (row) => {
        if (row.line <= this.headerLine) return;
        count++;
        visit(this.identified(row));
      });
    } catch (error) {
      throw error instanceof CsvError ? new SetupError(`The file is not valid CSV: ${errorMessage(error)}`) : error;
    }
    if (count === 0) throw new SetupError('The file has a header, but no rows.');
  }

  /** One line of a file with the same delimiter. */
  line(cells: string[], { isStart = false } = {}): string {
    return writeCsv([cells], { delimiter: this.delimiter, isStart });
  }

  private identified({ cells, line }: Cells): Row {
    const { header, idIndex } = this;
    const { id, problem } = readIdCell(cells[idIndex]);
    const row = { id, line, cells: header.map((_name, index) => cells[index] ?? '') };
    if (cells.slice(header.length).some((cell) => cell.trim()))
      return { ...row, problem: 'it has more cells than the header' };
    if (id !== '' && nameOf(id) === nameOf(header[idIndex] ?? '')) return { ...row, problem: 'it repeats the header' };
    return problem ? { ...row, problem: `the ID ${id ? `"${id.slice(0, 40)}" ` : ''}${problem}` } : row;
  }
}

function onlyIndex(header: string[], name: string): number {
  const names = header.map(nameOf);
  if (names.indexOf(name) !== names.lastIndexOf(name)) throw new SetupError(`Two columns are named "${name}".`);
  return names.indexOf(name);
}

function noSuchColumn(column: string, flag: string, header: string[]): SetupError {
  return new SetupError(
    `No column is named "${column}". Choose one with ${flag}. The first row has: ${header.join(', ')}`,
  );
}
