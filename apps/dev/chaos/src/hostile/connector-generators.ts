import type { BounceSource, Connector } from '@assent/contracts';
import { Mailchimp } from '@assent/test-stack';
import { range } from './edges';
import { type Generator, type Stock, longestPage, one } from './stock';
import type { Route } from './tenant';

const CREATE = 'POST /v1/connectors';

let started: Promise<Mailchimp> | undefined;
const access = async (): Promise<Mailchimp['settings']> => (await (started ??= new Mailchimp().start())).settings;

/** Its ID and its secret. */
const idsIn = (url?: string | null): string[] => /([^/]+)\/inbound\/(.+)$/.exec(url ?? '')?.slice(1) ?? [];
const inboundOf = async ({ tenant, idFrom }: Stock): Promise<string[]> =>
  idsIn((await tenant.api.send<Connector>('GET', `/v1/connectors/${idFrom(CREATE)}`)).body.inbound_url);
const longAddress = (length: number, n = 0): string => `${'ä'.repeat(length)}${n}@example.com`;

export const CONNECTOR_GENERATORS: Record<Route, Generator> = {
  'POST /v1/connectors/lists': async () => ({ body: { ...(await access()), list_id: undefined } }),
  // Paused, it has no webhook whose signature a call would need.
  [CREATE]: async (edges) => ({ body: { ...(await access()), purpose: edges.newId(), paused: true } }),
  'PATCH /v1/connectors/{id}': one(CREATE, () => ({ trust_opt_ins: true })),
  'POST /v1/connectors/{id}/compare': one(CREATE, () => ({})),
  'POST /v1/connectors/{id}/inbound/{secret}': async (edges, stock) => ({
    ids: await inboundOf(stock),
    body: new URLSearchParams({ type: 'unsubscribe', 'data[email]': longAddress(edges.size(240)) }).toString(),
  }),
  'GET /v1/connectors': longestPage,
  'GET /v1/connectors/{id}': one(CREATE),
  'GET /v1/connectors/{id}/differences': one(CREATE),
  'GET /v1/connectors/{id}/log': one(CREATE),
  'GET /v1/connectors/{id}/inbound/{secret}': async (_edges, stock) => ({ ids: await inboundOf(stock) }),
  'DELETE /v1/connectors/{id}': one(CREATE),

  'POST /v1/bounce-sources': () => ({ body: { type: 'ses' } }),
  'POST /v1/bounce-sources/{id}/inbound/{secret}': async (edges, { tenant }) => ({
    ids: idsIn(
      (await tenant.api.send<BounceSource>('POST', '/v1/bounce-sources', { type: 'sendgrid' })).body.inbound_url,
    ),
    body: range(edges.size(3000)).map((n) => ({ event: 'bounce', email: longAddress(10, n) })),
  }),
  'GET /v1/bounce-sources': longestPage,
  'DELETE /v1/bounce-sources/{id}': one('POST /v1/bounce-sources'),
};
