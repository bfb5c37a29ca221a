// Input that is harmless once, and adds up: in one user, in a catalogue, in a queue, or on many connections.
import { once } from 'node:events';
import { connect } from 'node:net';
import * as make from './bodies';
import { BODY, type Edges, range } from './edges';
import type { Call, Tenant } from './tenant';

/** Picks the full run's number, or the short run's. */
export type Scale = (full: number, short: number) => number;

type Siege = (tenant: Tenant, scale: Scale) => Promise<unknown>;

const EVENTS = 'POST /v1/consents/events';

const choices = (ids: string[], enabled: boolean): object => ({ purposes: ids.map((id) => ({ id, enabled })) });

async function readUser(tenant: Tenant, name: string): Promise<void> {
  for (const $limit of [1, 1000]) {
    await tenant.read('GET /v1/consents/events', { query: { organization_user_id: name, $limit } });
    await tenant.read('GET /v1/consents/users/{id}/history', make.byName(name, { $limit, $newest_first: $limit > 1 }));
  }
  await tenant.read('GET /v1/consents/users/{id}', make.byName(name, { $as_of: '2099-01-01' }));
  await tenant.read('GET /v1/consents/users/{id}/receipt', make.byName(name));
  await tenant.read('GET /v1/consents/stats');
}

/** Gives `work` this many webhooks, and deletes them afterwards. */
async function withWebhooks(
  tenant: Tenant,
  count: number,
  body: (edges: Edges, index: number) => object,
  work: (ids: string[]) => Promise<void>,
): Promise<void> {
  const answers = await tenant.flood('POST /v1/webhooks', count, (edges, index) => ({ body: body(edges, index) }));
  const ids = answers.map(({ text }) => (JSON.parse(text) as { id: string }).id);
  await work(ids);
  for (const id of ids) await tenant.insist('DELETE /v1/webhooks/{id}', { ids: [id] });
}

/** A body that arrives one byte to a chunk, and is never finished. */
async function dribble({ api }: Tenant, path: string, bytes: number): Promise<{ destroy(): void }> {
  const { hostname, port } = new URL(api.url);
  const socket = connect(Number(port), hostname).on('error', () => undefined);
  await once(socket, 'connect');
  const head = [
    `POST ${path} HTTP/1.1`,
    `Host: ${hostname}`,
    `Authorization: Bearer ${api.token}`,
    'Transfer-Encoding: chunked',
  ];
  await new Promise((resolve) => socket.write(`${head.join('\r\n')}\r\n\r\n${'1\r\n \r\n'.repeat(bytes)}`, resolve));
  return socket;
}

export const SIEGES: Record<string, Siege> = {
  /** It needs only the public key. */
  async device(tenant, scale) {
    await tenant.flood('POST /v1/events', scale(600, 60), (edges, index) => {
      const purposes = { enabled: [], disabled: [], [index % 2 ? 'disabled' : 'enabled']: edges.ids('purpose', 460) };
      return { body: make.deviceEvent(tenant, 'anonymous', { purposes }) };
    });
    await tenant.read('GET /v1/consents/stats');
  },

  /** The same through the API, on many days and from many sources, which each have counts of their own. */
  async statistics(tenant, scale) {
    await tenant.flood(EVENTS, scale(500, 30), (edges, index) => ({
      body: {
        organization_user_id: 'counted',
        created_at: new Date(Date.now() - (index % 360) * 86_400_000).toISOString(),
        source: { type: edges.id(`source${index}`) },
        consents: choices(edges.ids('purpose', 460), index % 2 === 0),
      },
    }));
    await tenant.read('GET /v1/consents/stats');
  },

  async flattening(tenant, scale) {
    const body = (): object => ({ url: tenant.receiverUrl, flatten: true, retry_schedule_seconds: [] });
    await withWebhooks(tenant, 1, body, async (ids) => {
      await tenant.push(EVENTS, (edges) => ({
        body: { organization_user_id: 'flat', metadata: edges.longKeyOverLeaves(15_000, 22_000) },
      }));
      await tenant.flood(EVENTS, scale(60, 12), (edges, index) => ({
        body: { user: { organization_user_id: `flat-${index}`, metadata: edges.json(BODY) } },
      }));
      await tenant.untilAttempted(ids);
    });
  },

  /** Every change is copied for each webhook, and each receiver answers with a long error. */
  async 'fan-out'(tenant, scale) {
    const body = (edges: Edges): object => make.webhook(edges, `${tenant.receiverUrl}/fails`);
    await withWebhooks(tenant, scale(95, 40), body, async (ids) => {
      await tenant.flood(EVENTS, scale(16, 3), (edges, index) => ({
        body: { user: { organization_user_id: `copied-${index}`, metadata: { text: edges.noise(BODY) } } },
      }));
      await tenant.read('GET /v1/webhooks');
      await tenant.untilAttempted(ids);
      await tenant.read('GET /v1/webhooks/{id}/deliveries', { ids: ids.slice(0, 1) });
      for (const id of ids.slice(0, 5)) await tenant.insist('POST /v1/webhooks/{id}/replay', { ids: [id], body: {} });
    });
  },

  /** An edit, a deletion, a merge and an erasure each go through all of a user's events. */
  async events(tenant, scale) {
    const query = { organization_user_id: 'long' };
    await tenant.flood(EVENTS, scale(260, 70), (edges, index) => ({
      body: {
        id: `long-${index}`,
        ...query,
        ...make.REFUSAL,
        metadata: index % 8 ? { text: edges.text(BODY) } : edges.json(BODY),
      },
    }));
    await readUser(tenant, 'long');
    await tenant.send('PATCH /v1/consents/events/{id}', {
      ids: ['long-0'],
      query,
      body: { consents: choices(['ads'], true) },
    });
    await tenant.send('DELETE /v1/consents/events', { query: { ...query, id: 'long-1' } });
    await tenant.push(EVENTS, () => ({ body: { organization_user_id: 'heir', ...make.REFUSAL } }));
    const merge = await tenant.send('POST /v1/consents/users/{id}/merge', { ...make.byName('heir'), body: query });
    await tenant.push('DELETE /v1/consents/users/{id}', () => make.byName(merge.status === 200 ? 'heir' : 'long'));
  },

  async profile(tenant, scale) {
    await tenant.push('POST /v1/consents/users', () => ({ body: { organization_user_id: 'edited' } }));
    const edit = (edges: Edges): Call => ({
      ...make.byName('edited'),
      body: { metadata: { text: edges.noise(BODY) } },
    });
    await tenant.flood('PATCH /v1/consents/users/{id}', scale(211, 40), edit, 1);
    await readUser(tenant, 'edited');
  },

  async 'wide-users'(tenant, scale) {
    const count = scale(400, 30);
    await tenant.flood(EVENTS, count, (edges, index) => ({
      body: { organization_user_id: edges.id(`user${index}`), consents: edges.consents(BODY * 0.9) },
    }));
    const organization_user_ids = tenant.edges.ids('user', count);
    await tenant.read('POST /v1/consents/check', { body: { purpose: 'news', organization_user_ids } });
    await tenant.read('GET /v1/consents/audience', { query: { purpose: 'news', suppression: true } });
    for (const path of ['consents/users', 'metadata/ids-in-use', 'consents/stats'])
      await tenant.read(`GET /v1/${path}`);
  },

  async 'large-bodies'(tenant, scale) {
    const count = scale(9, 3);
    const check = (edges: Edges): Call => ({
      body: { purpose: 'news', organization_user_ids: edges.ids('user', 10_000) },
    });
    await Promise.all([
      tenant.flood('POST /v1/consents/events/batch', count, (edges) => make.batch(edges, () => edges.newId()), count),
      tenant.flood('POST /v1/consents/check', count, check, count),
      tenant.flood('POST /v1/consents/proofs', count, (edges) => ({ body: { file: edges.pdf(11_796_480) } }), count),
    ]);
  },

  async 'slow-uploads'(tenant, scale) {
    const paths = ['/v1/consents/check', '/v1/consents/proofs'];
    const uploads = await Promise.all(
      range(16).map((index) => dribble(tenant, paths[index % 2] as string, scale(400_000, 40_000))),
    );
    try {
      await tenant.read('POST /v1/consents/check', {
        body: { purpose: 'news', organization_user_ids: tenant.edges.ids('user', 2000) },
      });
    } finally {
      for (const upload of uploads) upload.destroy();
    }
  },

  async replay(tenant, scale) {
    const link = await make.tokenLink(tenant, 'replayed');
    const endsAt = Date.now() + scale(30_000, 3000);
    await Promise.all(
      range(1200).map(async () => {
        while (Date.now() < endsAt) await tenant.send('GET /v1/consents/execute/{token}', link);
      }),
    );
  },

  /** Links and devices need the organization's secrets, and consent strings its numbers. */
  async 'look-ups'(tenant, scale) {
    await tenant.flood('POST /v1/secrets', scale(290, 30), (edges) => ({ body: make.secret(edges) }));
    await tenant.read('GET /v1/secrets');
    await tenant.read('GET /v1/consents/execute', make.digestLink(tenant, 'vouched', make.REFUSAL));
    await tenant.flood('POST /v1/metadata/numeric-partners', scale(60, 6), (edges, index) => ({
      body: { data: edges.ids(`vendor${index}-`, 460).map((metadata_partner_id) => ({ metadata_partner_id })) },
    }));
    await tenant.read('GET /v1/metadata/numeric-partners', { query: { $limit: 5000 } });
  },

  async versions(tenant, scale) {
    const ids = ['reworded'];
    await tenant.push('POST /v1/metadata/purposes', (edges) => ({ body: { id: ids[0], ...make.purpose(edges) } }));
    for (let version = scale(300, 20); version > 0; version--) {
      await tenant.push('PATCH /v1/metadata/purposes/{id}', (edges) => ({ ids, body: make.purpose(edges) }));
      await tenant.push(EVENTS, () => ({ body: { organization_user_id: 'loyal', consents: choices(ids, true) } }));
    }
    await tenant.read('GET /v1/metadata/purposes/{id}/versions', { ids, query: { $limit: 5000 } });
    await readUser(tenant, 'loyal');
  },

  async wording(tenant, scale) {
    const { length } = await tenant.flood('POST /v1/metadata/purposes', scale(1200, 160), (edges, index) => ({
      body: { id: `worded-${index}`, ...make.purpose(edges) },
    }));
    await tenant.push(EVENTS, (edges) => {
      const ids = range(edges.size(Math.min(length, 700))).map((index) => `worded-${index}`);
      return { body: { organization_user_id: 'reader', consents: choices(ids, true) } };
    });
    await readUser(tenant, 'reader');
    await tenant.push('PATCH /v1/link-pages', (edges) => ({ body: make.linkPages(edges) }));
    await tenant.read('GET /v1/consents/execute', make.digestLink(tenant, 'reader'));
    await tenant.read('GET /v1/metadata/purposes', { query: { $limit: 5000, '$sort[details]': 1 } });
  },

  async namespaces(tenant, scale) {
    await tenant.flood('POST /v1/metadata/purposes', scale(700, 40), (edges, index) => ({
      body: { description: 'Named', details: 'Named', namespaces: { [edges.noise(230_000)]: `named-${index}` } },
    }));
    await tenant.push(EVENTS, () => ({
      body: { organization_user_id: 'named', consents: choices(['named-0'], true) },
    }));
  },

  async 'other-items'(tenant, scale) {
    for (const [path, body] of [
      ['/v1/metadata/partners', make.partner],
      ['/v1/preferences', make.preference],
    ] as const) {
      await tenant.flood(`POST ${path}`, scale(400, 15), (edges) => ({ body: body(edges) }));
      await tenant.read(`GET ${path}`, { query: { $limit: 5000 } });
    }
  },
};
