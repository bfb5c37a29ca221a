import { DEFAULT_PAGE_SIZE, type OffsetPage, type OffsetQuery } from '@assent/contracts';

export const MAX_ROWS = 5000;

/** A long page takes several replies: Didomi's clients would take a short page for the last. */
export async function longPage<Row>(
  query: OffsetQuery,
  ask: (range: { skip: number; limit: number }) => Promise<{ total: number; rows: Row[] }>,
): Promise<OffsetPage<Row>> {
  const limit = Math.min(query.$limit ?? DEFAULT_PAGE_SIZE, MAX_ROWS);
  const skip = query.$skip ?? 0;
  const data: Row[] = [];
  for (;;) {
    const { total, rows } = await ask({ skip: skip + data.length, limit: limit - data.length });
    data.push(...rows);
    if (rows.length === 0 || data.length >= Math.min(limit, total - skip)) return { total, limit, skip, data };
  }
}
