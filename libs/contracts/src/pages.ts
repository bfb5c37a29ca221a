import { WholeNumber } from '@assent/validation';

export const DEFAULT_PAGE_SIZE = 100;

/** A page is cut at this size, so that the reply fits NATS's 1 MB. */
export const MAX_PAGE_BYTES = 768 * 1024;

export interface CursorQuery {
  $cursor?: string;
  $limit?: number;
}

/** A page may hold fewer than `limit` items and still not be the last: only a `null` cursor marks the end. */
export interface CursorPage<Item> {
  data: Item[];
  limit: number;
  cursor: string | null;
}

export class OffsetQuery {
  @WholeNumber({ optional: true, description: `The most items to return. Default: ${DEFAULT_PAGE_SIZE}.` })
  $limit?: number;

  @WholeNumber({ optional: true, description: 'How many items to pass over.' })
  $skip?: number;
}

export interface OffsetPage<Item> {
  total: number;
  limit: number;
  skip: number;
  data: Item[];
}
