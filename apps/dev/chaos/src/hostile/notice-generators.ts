import type { Edges } from './edges';
import { type Generator, type Stock, nothing } from './stock';
import type { Route } from './tenant';

const settings = (edges: Edges, { idFrom }: Stock): object => ({
  purposes_id: [idFrom('POST /v1/metadata/purposes')],
  texts: { notice_text: edges.translations(2000, 56_000), title: '{organization}'.repeat(edges.size(140)) },
});

export const NOTICE_GENERATORS: Record<Route, Generator> = {
  'PATCH /v1/notice': (edges, stock) => ({ body: settings(edges, stock) }),
  'POST /v1/notice/preview': (edges, stock) => ({ body: { settings: settings(edges, stock) } }),
  'GET /v1/notice': nothing,
  'GET /v1/notice/texts': nothing,
};
