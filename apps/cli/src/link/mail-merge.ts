import { SetupError, errorMessage } from '@assent/errors';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { defused, readIdCell } from './cells';

const DEFAULT_COLUMN = 'organization_user_id';
const LINK_COLUMN = 'consent_link';
const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header may be, under a title and notes. */
const HEADER_SEARCH_ROWS = 20;
const SHOWN_PROBLEMS = 20;

interface Row {
  cells: string[];
  line: number;
}

interface Table {
  delimiter: string;
  header: string[];
  idIndex: number;
  rows: Row[];
}

const nameOf = (heading: string): string =>
  heading
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, '_');

function readRows(text: string, delimiter: string, limit?: number): Row[] {
  const rows: Row[] = [];
  parse(text, {
    delimiter,
    to: limit,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    skip_records_with_empty_values: true,
    on_record: (cells, { lines }) => {
      rows.push({ cells, line: lines });
      return cells;
    },
  });
  return rows;
}

/** The delimiter is the one under which the wanted column appears, which also finds a header below a title. */
function readTable(text: string, column: string | undefined): Table {
  const wanted = nameOf(column ?? DEFAULT_COLUMN);
  const readings = DELIMITERS.map((delimiter) => ({ delimiter, top: readRows(text, delimiter, HEADER_SEARCH_ROWS) }));
  for (const { delimiter, top } of readings) {
    const at = top.findIndex(({ cells }) => cells.some((cell) => nameOf(cell) === wanted));
    const header = top[at]?.cells;
    if (!header) continue;

    const names = header.map(nameOf);
    if (names.indexOf(wanted) !== names.lastIndexOf(wanted)) throw new SetupError(`Two columns are named "${wanted}".`);
    return { delimiter, header, idIndex: names.indexOf(wanted), rows: readRows(text, delimiter).slice(at + 1) };
  }

  const firstRows = readings.map(({ top }) => top[0]?.cells ?? []);
  const widest = firstRows.reduce((a, b) => (b.length > a.length ? b : a));
  if (widest.length === 0) throw new SetupError('The file is empty.');
  throw new SetupError(
    `No column is named "${column ?? DEFAULT_COLUMN}". Choose one with --column. The first row has: ${widest.join(', ')}`,
  );
}

function rowProblem({ cells }: Row, { header, idIndex }: Table): string | undefined {
  if (cells.slice(header.length).some((cell) => cell.trim())) return 'it has more cells than the header';
  const { id, problem } = readIdCell(cells[idIndex]);
  if (id !== '' && nameOf(id) === nameOf(header[idIndex] ?? '')) return 'it repeats the header';
  return problem && `the ID ${id ? `"${id.slice(0, 40)}" ` : ''}${problem}`;
}

/** The file's rows with a link added to each. All or nothing: a mailing must not go out with some links missing. */
export function addLinkColumn(
  text: string,
  linkFor: (userId: string, line: number) => string,
  column?: string,
): string {
  let table: Table;
  try {
    // Excel's "sep=;" line is blanked, not removed, so that line numbers stay right.
    table = readTable(text.replace(/^"?sep=.?"?/i, ''), column);
  } catch (error) {
    throw error instanceof SetupError ? error : new SetupError(`The file is not valid CSV: ${errorMessage(error)}`);
  }

  const { header, idIndex, rows, delimiter } = table;
  if (rows.length === 0) throw new SetupError('The file has a header, but no rows.');
  const problems = rows.flatMap((row) => {
    const problem = rowProblem(row, table);
    return problem ? [`line ${row.line}: ${problem}`] : [];
  });
  if (problems.length > 0) {
    throw new SetupError(
      `No links were made, because of ${problems.length} bad row(s):\n${problems.slice(0, SHOWN_PROBLEMS).join('\n')}`,
    );
  }

  const records = rows.map(({ cells, line }) => [
    ...header.map((_name, index) => defused(cells[index] ?? '')),
    linkFor(readIdCell(cells[idIndex]).id, line),
  ]);
  // The byte-order mark makes Excel read UTF-8.
  return stringify([[...header.map(defused), LINK_COLUMN], ...records], {
    delimiter,
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
  });
}
