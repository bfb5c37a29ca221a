import {
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  MAX_PAGE_BYTES,
  type OffsetPage,
  type OffsetQuery,
} from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { jsonBytes } from '@assent/validation';
import type { FindManyOptions, Repository } from 'typeorm';

/** A cursor holds the sort key of a page's last row: whole numbers, hidden from callers so that the key can change. */
export type SortKey = number[];

export function readCursor(cursor: string | undefined, length: number): SortKey | undefined {
  if (!cursor) return undefined;
  const parts = Buffer.from(cursor, 'base64url').toString().split(',');
  if (parts.length === length && parts.every((part) => /^\d{1,15}$/.test(part))) return parts.map(Number);
  throw invalidField('$cursor', 'is not a cursor that this list returned');
}

export function writeCursor(key: SortKey): string {
  return Buffer.from(key.join()).toString('base64url');
}

/** Takes rows until the page is full by count or by bytes. */
export async function cursorPage<Row, Item>(
  rows: AsyncIterable<Row> | Iterable<Row>,
  { limit, present, sortKey }: { limit: number; present: (row: Row) => Item; sortKey: (row: Row) => SortKey },
): Promise<CursorPage<Item>> {
  const data: Item[] = [];
  let bytes = 0;
  let last: Row | undefined;
  for await (const row of rows) {
    const item = present(row);
    bytes += jsonBytes(item);
    if (last !== undefined && (data.length === limit || bytes > MAX_PAGE_BYTES)) {
      return { data, limit, cursor: writeCursor(sortKey(last)) };
    }
    data.push(item);
    last = row;
  }
  return { data, limit, cursor: null };
}

/** One page of an ordinary list. `maxLimit` must keep a page of the largest items within a NATS reply. */
export async function offsetPage<Row extends object, Item>(
  repository: Repository<Row>,
  { $limit = DEFAULT_PAGE_SIZE, $skip: skip = 0 }: OffsetQuery,
  {
    present,
    maxLimit = DEFAULT_PAGE_SIZE,
    ...find
  }: FindManyOptions<Row> & { present: (row: Row) => Item; maxLimit?: number },
): Promise<OffsetPage<Item>> {
  const limit = Math.min($limit, maxLimit);
  if (limit === 0) return { total: await repository.count({ where: find.where }), limit, skip, data: [] };
  const [rows, total] = await repository.findAndCount({ ...find, skip, take: limit });
  return { total, limit, skip, data: rows.map(present) };
}

/** For `bigint` columns, which the driver gives as text. Ours stay far below 2^53. */
export const BIGINT_AS_NUMBER = {
  from: (value: string): number => Number(value),
  to: (value: number): number => value,
};
