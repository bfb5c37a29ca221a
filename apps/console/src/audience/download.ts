import type { Query } from '@assent/client';
import type { Api } from '../api/api';
import { Failure } from '../api/failure';
import { warningsIn } from '../api/warning-log';

const [QUOTE, LINE_FEED] = [34, 10];

export interface Downloaded {
  name: string;
  content: Blob;
  rows: number;
  isWarned: boolean;
}

/** Counts the rows of a file as its bytes arrive. In CSV, a line break between quotes is part of an ID. */
export class RowCounter {
  private lines = 0;
  private isQuoted = false;
  /** Whether the bytes so far end with a row. */
  isWhole = true;

  constructor(private readonly isCsv: boolean) {}

  get rows(): number {
    return Math.max(0, this.lines - Number(this.isCsv));
  }

  add(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (byte === QUOTE && this.isCsv) this.isQuoted = !this.isQuoted;
      this.isWhole = byte === LINE_FEED && !this.isQuoted;
      if (this.isWhole) this.lines++;
    }
  }
}

/** Gives the file only if all of it came. A proxy may hide a broken connection, but not that the last row is cut. */
export async function downloadAudience(
  api: Api,
  query: Query<'downloadAudience'>,
  signal: AbortSignal,
  onRows: (rows: number) => void,
): Promise<Downloaded> {
  const { response } = await api.GET('/v1/consents/audience', { params: { query }, parseAs: 'stream', signal });
  const { body, headers } = response;
  const counter = new RowCounter(query.format === 'csv');
  const counting = new TransformStream<Uint8Array, Uint8Array>({
    transform(bytes, next) {
      counter.add(bytes);
      onRows(counter.rows);
      next.enqueue(bytes);
    },
  });
  const plainBytes = { headers: { 'content-type': 'application/octet-stream' } };
  const content = await new Response(body?.pipeThrough(counting), plainBytes).blob().catch(() => undefined);
  if (!content || !counter.isWhole) throw new Failure('The download broke off, so nothing was saved. Try again.');

  const name = /filename="([^"]+)"/.exec(headers.get('content-disposition') ?? '')?.[1] ?? 'audience';
  return { name, content, rows: counter.rows, isWarned: warningsIn(response).length > 0 };
}
