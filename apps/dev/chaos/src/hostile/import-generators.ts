import { waitFor } from '@assent/test-stack';
import { range } from './edges';
import { type Generator, longestPage, one } from './stock';
import type { Route } from './tenant';

const CREATE = 'POST /v1/imports';

export const IMPORT_GENERATORS: Record<Route, Generator> = {
  [CREATE]: (edges) => {
    const more = range(edges.size(1900)).map((index) => `${edges.id('column')}${index}`.slice(-200));
    const rows = range(edges.size(2000)).map(
      (index) => `${edges.newId()},${index % 2 ? 'no' : edges.noise(2000)},${edges.noise(2000)}`,
    );
    return { query: { purpose: 'news', column: 'id' }, body: [`id,status,reason,${more.join()}`, ...rows].join('\n') };
  },
  'PATCH /v1/imports/{id}': one(CREATE, (edges) => ({ status_map: range(100).map(() => `${edges.noise(400)}=skip`) })),
  'POST /v1/imports/{id}/run': one(CREATE),
  'POST /v1/imports/{id}/undo': async (_edges, { tenant, idFrom }) => {
    const ids = [idFrom(CREATE)];
    await waitFor(
      'the import',
      async () => !(await tenant.send('GET /v1/imports/{id}', { ids })).text.includes('"status":"running"'),
      120_000,
    );
    return { ids, body: { dry_run: true } };
  },
  'GET /v1/imports': longestPage,
  'GET /v1/imports/{id}': one(CREATE),
  'GET /v1/imports/{id}/bad-lines': one(CREATE),
  'DELETE /v1/imports/{id}': one(CREATE),
};
