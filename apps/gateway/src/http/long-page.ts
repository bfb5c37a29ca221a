import { Readable } from 'node:stream';
import { DEFAULT_PAGE_SIZE, type OffsetPage, type OffsetQuery } from '@assent/contracts';
import { StreamableFile } from '@nestjs/common';
import type { Caller } from '../auth/caller';

export const MAX_ROWS = 5000;

/** An `OffsetPage`, or a stream of its JSON. */
export type LongPage<Row> = OffsetPage<Row> | StreamableFile;

/**
 * A long page takes several replies: Didomi's clients would take a short page for the last. It can come to a gigabyte,
 * so each reply is sent on before the next is asked for. If one fails, the connection is cut.
 */
export async function longPage<Row>(
  caller: Caller,
  query: OffsetQuery,
  ask: (range: { skip: number; limit: number }) => Promise<{ total: number; rows: Row[] }>,
): Promise<LongPage<Row>> {
  const limit = Math.min(query.$limit ?? DEFAULT_PAGE_SIZE, MAX_ROWS);
  const skip = query.$skip ?? 0;
  const { total, rows } = await ask({ skip, limit });
  const page = { total, limit, skip, data: rows };
  if (rows.length === 0 || rows.length >= Math.min(limit, total - skip)) return page;

  let count = rows.length;
  let isDone = false;
  const readMore = async (): Promise<Buffer> => {
    caller.renewDeadline();
    const more = await ask({ skip: skip + count, limit: limit - count });
    count += more.rows.length;
    isDone = more.rows.length === 0 || count >= Math.min(limit, more.total - skip);
    return Buffer.from(more.rows.map((row) => `,${JSON.stringify(row)}`).join(''));
  };
  const head = Buffer.from(JSON.stringify(page).slice(0, -']}'.length));
  // The generator keeps them in reach for as long as a slow client takes.
  rows.length = 0;

  async function* pieces(): AsyncGenerator<Buffer> {
    yield head;
    while (!isDone) yield await readMore();
    yield Buffer.from(']}');
  }
  return new StreamableFile(Readable.from(pieces(), { objectMode: false }), {
    type: 'application/json; charset=utf-8',
  });
}
