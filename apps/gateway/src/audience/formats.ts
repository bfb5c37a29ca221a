import { writeCsv } from '@assent/csv';

export interface Format {
  type: string;
  extension: string;
  head: (columns: string[]) => string;
  /** Whole lines, each with its line break. */
  write: (columns: string[], rows: string[][]) => string;
}

const JSON_LINES: Format = {
  type: 'application/x-ndjson; charset=utf-8',
  extension: 'jsonl',
  head: () => '',
  write: (columns, rows) =>
    rows
      .map((cells) => `${JSON.stringify(Object.fromEntries(columns.map((name, index) => [name, cells[index]])))}\n`)
      .join(''),
};

const CSV: Format = {
  type: 'text/csv; charset=utf-8',
  extension: 'csv',
  head: (columns) => writeCsv([columns], { isStart: true }),
  write: (_columns, rows) => writeCsv(rows, { cells: 'exact' }),
};

export const FORMATS = { jsonl: JSON_LINES, ndjson: JSON_LINES, csv: CSV };

/** Rows, with the last apart. As bytes, they wait for a slow reader outside the heap. */
export interface Lines {
  most: Buffer;
  last: string;
}

export function linesOf({ write }: Format, columns: string[], rows: string[][]): Lines {
  return { most: Buffer.from(write(columns, rows.slice(0, -1))), last: write(columns, rows.slice(-1)) };
}

/**
 * Sends each piece but for the end of its last line, which goes with the next. So whenever a download stops, even if
 * this process is killed, the file ends on an open quote or brace that no parser takes for a whole list.
 */
export async function* endingOpen(head: string, pages: AsyncIterable<Lines>): AsyncGenerator<Buffer> {
  let held = head;
  for await (const { most, last } of pages) {
    if (last === '') continue;
    yield Buffer.concat([Buffer.from(held), most, Buffer.from(last.slice(0, 1))]);
    held = last.slice(1);
  }
  yield Buffer.from(held);
}
