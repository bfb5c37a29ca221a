import { type Generator, longestPage, nothing, one } from './stock';
import type { Route } from './tenant';

export const SUPPRESSION_GENERATORS: Record<Route, Generator> = {
  'POST /v1/suppressions': (edges) => ({
    body: { address: `${'ä'.repeat(edges.size(240))}@example.com`, reason: 'manual' },
  }),
  'POST /v1/retention/run': () => ({ body: { dry_run: true, retention: { pending_days: 1, inactive_days: 1 } } }),
  'GET /v1/retention/run': nothing,
  'POST /v1/metadata/purposes/preview': () => ({
    body: { id: 'news', description: 'News', details: 'News', lifetime_days: 1 },
  }),
  'GET /v1/suppressions': longestPage,
  'GET /v1/suppressions/{id}': one('POST /v1/suppressions'),
  'DELETE /v1/suppressions/{id}': one('POST /v1/suppressions'),
};
