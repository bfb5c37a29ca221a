import { type Generator, longestPage, one } from './stock';
import type { Route } from './tenant';

export const SUPPRESSION_GENERATORS: Record<Route, Generator> = {
  'POST /v1/suppressions': (edges) => ({
    body: { address: `${'ä'.repeat(edges.size(240))}@example.com`, reason: 'manual' },
  }),
  'GET /v1/suppressions': longestPage,
  'GET /v1/suppressions/{id}': one('POST /v1/suppressions'),
  'DELETE /v1/suppressions/{id}': one('POST /v1/suppressions'),
};
