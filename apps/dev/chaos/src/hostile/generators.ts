import { encodeDCS } from '@assent/dcs';
import { waitFor } from '@assent/test-stack';
import * as make from './bodies';
import { BODY, type Edges, range } from './edges';
import { MAIL_GENERATORS } from './mail-generators';
import { NOTICE_GENERATORS } from './notice-generators';
import { IMPORT_GENERATORS } from './import-generators';
import { SUPPRESSION_GENERATORS } from './suppression-generators';
import { type Generator, type Stock, items, longestPage, nothing, one, user } from './stock';
import { MEMBER_GENERATORS } from './member-generators';
import { CONNECTOR_GENERATORS } from './connector-generators';
import type { Call, Route, Tenant } from './tenant';

const event = (body?: (edges: Edges) => object): Generator => {
  return (edges, { name, idFrom }) => ({
    ids: [idFrom('POST /v1/consents/events')],
    query: { organization_user_id: name },
    body: body?.(edges),
  });
};

function numericIds(kind: string): Record<Route, Generator> {
  const row = (edges: Edges): object => ({ [`metadata_${kind}_id`]: edges.newId() });
  return {
    [`POST /v1/metadata/numeric-${kind}s`]: (edges) => ({
      body: { data: range(edges.size(460)).map(() => row(edges)) },
    }),
    [`GET /v1/metadata/numeric-${kind}s`]: longestPage,
  } satisfies Record<string, Generator>;
}

/** Some seventy characters that stand for this many IDs in each of four sections. */
function status(count: number): Parameters<typeof encodeDCS>[1] {
  const section = { enabled: range(count).map((index) => index + 1), disabled: [] };
  const sections = { optin: section, optout: section };
  const [userId, created] = ['7c0f5a3e-92d4-4b61-8e57-d1a9c3b2f046', '2025-03-01T10:00:00Z'];
  return { userId, created, updated: created, regulationId: 1, purposes: sections, vendors: sections };
}

const longDigestLink: Generator = (edges, { tenant, name }) =>
  make.digestLink(tenant, name, { ...make.REFUSAL, metadata: { text: edges.noise(14_000) } });

const deadLetters = one('POST /v1/webhooks', (edges) => ({ delivery_ids: edges.ids('delivery', 480) }));

async function delivery(_edges: Edges, { tenant, idFrom }: Stock): Promise<Call> {
  const ids = [idFrom('POST /v1/webhooks')];
  const id = await waitFor('a delivery', async () => {
    const { text } = await tenant.send('GET /v1/webhooks/{id}/deliveries', { ids, query: { $limit: 1 } });
    return (JSON.parse(text) as { data: { id: string }[] }).data[0]?.id;
  });
  return { ids: [...ids, id] };
}

/**
 * Input at the edge of the limits, for every route. A test fails if `/openapi.json` has one that is missing here. A sweep
 * writes in this order, then reads, and then deletes in this order.
 */
export const GENERATORS: Record<Route, Generator> = {
  'GET /health/live': nothing,
  'GET /health/ready': nothing,
  'POST /v1/sessions': (edges, { tenant: { api } }) => ({
    body: { type: 'api-key', key: api.credentials.api_key, secret: api.credentials.api_secret },
    query: { padding: edges.noise(15_000) },
  }),
  'GET /v1/organizations/{id}': (_edges, { tenant }) => ({ ids: [tenant.api.organizationId] }),
  'PATCH /v1/organizations/{id}': (edges, { tenant }) => {
    const hosts = range(edges.size(100)).map((index) => `${`${'h'.repeat(60)}.`.repeat(3)}h${index}.example`);
    return { ids: [tenant.api.organizationId], body: { name: edges.text(200), allowed_redirect_hosts: hosts } };
  },
  'GET /v1/audit': longestPage,
  ...items('/v1/keys', (edges) => ({ name: edges.text(200) })),
  ...items('/v1/secrets', make.secret),
  'PATCH /v1/secrets/{id}': one('POST /v1/secrets', (edges) => ({ description: edges.text(500) })),
  'PUT /v1/secrets/{id}': one('POST /v1/secrets', (edges) => ({ name: edges.text(200) })),

  'POST /v1/webhooks': (edges, { tenant }) => ({
    body: { ...make.webhook(edges, `${tenant.receiverUrl}/fails`), flatten: true },
  }),
  'PATCH /v1/webhooks/{id}': one('POST /v1/webhooks', (edges, { tenant }) => ({
    oauth: {
      token_url: `${tenant.receiverUrl}/token`,
      client_id: edges.id('client'),
      client_secret: edges.noise(2048),
      params: Object.fromEntries(range(20).map((index) => [`p${index}`, edges.text(4096)])),
    },
  })),
  'POST /v1/webhooks/preview': () => ({ body: { flatten: true } }),
  'POST /v1/webhooks/{id}/rotate-secret': one('POST /v1/webhooks'),
  'POST /v1/webhooks/{id}/test': one('POST /v1/webhooks'),
  'POST /v1/webhooks/{id}/replay': deadLetters,
  'POST /v1/webhooks/{id}/purge': deadLetters,
  'POST /v1/marketplace/integrations': (edges, { tenant }) => ({
    body: {
      type_id: 'webhook-http',
      properties: { ...make.webhook(edges, tenant.receiverUrl), regulations: ['none'], event_types: ['event.deleted'] },
    },
  }),
  'GET /v1/webhooks': longestPage,
  'GET /v1/webhooks/{id}': one('POST /v1/webhooks'),
  'GET /v1/webhooks/{id}/health': one('POST /v1/webhooks'),
  'GET /v1/webhooks/{id}/deliveries': one('POST /v1/webhooks'),
  'GET /v1/webhooks/{id}/deliveries/{delivery_id}': delivery,
  'DELETE /v1/webhooks/{id}': one('POST /v1/webhooks'),

  ...items('/v1/metadata/purposes', make.purpose),
  'PUT /v1/metadata/purposes/{id}': one('POST /v1/metadata/purposes', make.purpose),
  'GET /v1/metadata/purposes/{id}/versions': one('POST /v1/metadata/purposes'),
  ...items('/v1/metadata/partners', make.partner),
  'PUT /v1/metadata/partners/{id}': one('POST /v1/metadata/partners', make.partner),
  ...items('/v1/preferences', make.preference),
  'GET /v1/metadata/ids-in-use': nothing,
  ...numericIds('purpose'),
  ...numericIds('partner'),

  'PATCH /v1/link-pages': (edges) => ({ body: make.linkPages(edges) }),
  'POST /v1/link-pages/preview': (edges) => ({ body: { page: 'preferences', settings: make.linkPages(edges) } }),
  ...MAIL_GENERATORS,
  'GET /v1/link-pages': nothing,
  'GET /v1/link-pages/texts': nothing,

  'POST /v1/consents/proofs': (edges) => ({ body: { file: edges.pdf(11_796_480) } }),
  'GET /v1/consents/proofs/{id}': one('POST /v1/consents/proofs'),
  'POST /v1/consents/events': (edges, { name }) => ({
    body: {
      id: edges.newId(),
      organization_user_id: name,
      consents: edges.consents(BODY / 2),
      source: edges.json(BODY / 2),
    },
  }),
  'PATCH /v1/consents/events/{id}': event((edges) => ({
    metadata: edges.json(BODY),
    proofs: range(20).map(() => edges.pdf(50_000)),
  })),
  'POST /v1/consents/events/batch': (edges, { name }) => make.batch(edges, () => name),
  'GET /v1/consents/events': (_edges, { name }) => ({ query: { organization_user_id: name, $all_regulations: true } }),
  'GET /v1/consents/events/{id}': event(),
  'DELETE /v1/consents/events/{id}': event(),
  'DELETE /v1/consents/events': (edges, { name }) => ({
    query: {
      organization_user_id: name,
      ...Object.fromEntries(range(edges.size(500)).map((index) => [`metadata.k${index}`, 0])),
    },
  }),

  'POST /v1/consents/users': (edges) => ({
    body: {
      id: edges.newId(),
      organization_user_id: edges.newId(),
      regulation: 'cpra',
      consents: edges.consents(BODY),
    },
  }),
  'PATCH /v1/consents/users/{id}': (edges, { name }) => ({
    ...make.byName(name),
    body: { metadata: edges.json(BODY / 2) },
  }),
  'POST /v1/consents/users/{id}/merge': async (edges, { tenant, name }) => {
    const body = { organization_user_id: edges.newId(), consents: edges.consents(BODY / 4) };
    await tenant.insist('POST /v1/consents/users', { body });
    return { ...make.byName(name), body: { organization_user_id: body.organization_user_id } };
  },
  'GET /v1/consents/users': longestPage,
  'GET /v1/consents/users/{id}': user,
  'GET /v1/consents/users/{id}/history': user,
  'GET /v1/consents/users/{id}/receipt': user,
  'GET /v1/consents/users/{id}/dcs': user,
  'DELETE /v1/consents/users/{id}': user,
  'GET /v1/log/key': nothing,
  'GET /v1/log/checkpoint': nothing,
  'GET /v1/log/consistency': () => ({ query: { from: 1 } }),

  'POST /v1/consents/tokens': (edges, { name }) => ({
    body: { organization_user_id: name, lifetime: 316_224_000, event: { metadata: edges.json(5000) } },
  }),
  'POST /v1/consents/links': (edges, { name }) => ({
    body: {
      organization_user_id: name,
      action: 'event.create',
      event: { ...make.REFUSAL, metadata: edges.json(BODY) },
    },
  }),
  'GET /v1/consents/execute': longDigestLink,
  'POST /v1/consents/execute': (edges, { tenant, name }) => ({
    ...make.digestLink(tenant, name),
    body: `assent_button=1&undo=1&since=0&seen=${Date.now()}${'&a=b'.repeat(edges.size(BODY / 4))}`,
  }),
  'GET /v1/consents/execute/{token}': (_edges, { tenant, name }) => make.tokenLink(tenant, name),
  'POST /v1/consents/execute/{token}': async (edges, { tenant, name }) => ({
    ...(await make.tokenLink(tenant, name)),
    body: `List-Unsubscribe=One-Click&${edges.noise(BODY)}`,
  }),

  'POST /v1/events': (edges, { tenant, name }) => ({
    body: range(edges.size(200)).map((index) =>
      make.deviceEvent(tenant, name.slice(0, 20 + (index % 10)), {
        purposes: { enabled: [edges.id(`device${index}`)], disabled: [] },
      }),
    ),
  }),
  'POST /v1/sync': (edges, { tenant, name }) => {
    const token = { updated: '2030-01-01', vendors: { enabled: [], disabled: range(edges.size(30_000)).map(String) } };
    return { body: { source: { key: tenant.api.credentials.public_key }, user: { id: name.slice(0, 20), token } } };
  },
  'POST /v1/dcs/encode': (edges) => ({ body: { version: 2, status: status(edges.size(12_000)) } }),
  'POST /v1/dcs/decode': (edges) => ({ body: { consent_string: encodeDCS(2, status(edges.size(65_535))) } }),

  'POST /v1/consents/check': (edges) => ({
    body: { purpose: 'news', organization_user_ids: edges.ids('user', 10_000) },
  }),
  'GET /v1/consents/audience': () => ({
    query: { purpose: 'news', format: 'csv', links: true, preference_links: true },
  }),
  'GET /v1/consents/stats': nothing,
  ...CONNECTOR_GENERATORS,
  ...MEMBER_GENERATORS,
  ...SUPPRESSION_GENERATORS,
  ...IMPORT_GENERATORS,
  ...NOTICE_GENERATORS,
};

const stageOf = (route: string): number => ['GET', 'DELETE'].findIndex((method) => route.startsWith(method));

/** Goes through every route once. */
export async function sweep(tenant: Tenant): Promise<void> {
  const ids = new Map<Route, string | undefined>();
  const stock: Stock = { tenant, name: tenant.edges.newId(), idFrom: (route) => ids.get(route) ?? 'none' };
  const routes = Object.entries(GENERATORS).sort(([a], [b]) => stageOf(a) - stageOf(b)) as [Route, Generator][];
  for (const [route, generate] of routes) {
    if (route.startsWith('GET')) await tenant.read(route, await generate(tenant.edges, stock));
    else ids.set(route, (await tenant.push(route, (edges) => generate(edges, stock))).id);
  }
}

/** The routes that a gateway describes, and that no generator is written for. */
export async function routesWithoutGenerator(gatewayUrl: string): Promise<string[]> {
  const { paths } = (await (await fetch(`${gatewayUrl}/openapi.json`)).json()) as { paths: Record<string, object> };
  return Object.entries(paths)
    .flatMap(([path, methods]) => Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`))
    .filter((route) => !(route in GENERATORS));
}
