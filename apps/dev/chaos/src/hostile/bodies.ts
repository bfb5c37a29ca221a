// What both the sweep and the sieges send.
import { buildDigestLink } from '@assent/digest';
import { BODY, type Edges, range, recordOf } from './edges';
import type { Call, Tenant } from './tenant';

/** An item of the catalogue may have 240 KB. */
const ITEM = 220_000;

export const REFUSAL = { consents: { purposes: [{ id: 'news', enabled: false }] } };

export const byName = (name: string, query = {}): Call => ({
  ids: [name],
  query: { $by_organization_user_id: true, ...query },
});

export const purpose = (edges: Edges): object => ({
  description: edges.text(1000),
  details: edges.translations(20_000, ITEM),
});

export const partner = (edges: Edges): object => ({
  name: edges.text(1000),
  category_id: edges.id('category'),
  namespaces: recordOf(8, (index) => [`n${index}`, edges.newId()]),
  hosts: range(edges.size(1000)).map((index) => `${index}.${'h'.repeat(60)}.example`),
  metadata: edges.json(ITEM / 2),
});

export const preference = (edges: Edges): object => ({
  name: edges.text(1000),
  values: range(edges.size(500)).map(() => ({ name: edges.text(220) })),
});

export const secret = (edges: Edges): object => ({
  name: edges.text(200),
  description: edges.text(500),
  secret: edges.noise(65_536),
});

export const webhook = (edges: Edges, url: string): object => ({
  url: `${url}?${edges.noise(1900)}`,
  description: edges.text(200),
  headers: recordOf(20, (index) => [`X-${index}`, edges.noise(4096)]),
  retry_schedule_seconds: [],
});

export const linkPages = (edges: Edges): object => {
  const image = `<svg xmlns="http://www.w3.org/2000/svg"><!--${'x'.repeat(edges.size(130_000))}--></svg>`;
  return {
    logo: `data:image/svg+xml;base64,${btoa(image)}`,
    allow_digest_preferences: true,
    texts: {
      preferences_text: edges.translations(2000, 56_000),
      subscribe: '{organization}'.repeat(edges.size(140)),
      unsubscribe: '{organization}'.repeat(edges.size(140)),
    },
  };
};

export const deviceEvent = ({ api }: Tenant, device: string, parameters: object): object => ({
  type: 'consent.given',
  source: { type: 'sdk-web', key: api.credentials.public_key },
  user: { id: device },
  parameters,
});

export const batch = (edges: Edges, nameOf: (index: number) => string): Call => ({
  body: {
    events: range(edges.size(32)).map((index) => ({ organization_user_id: nameOf(index), metadata: edges.json(BODY) })),
  },
});

/** With no event, it opens the preference page. */
export function digestLink({ api, secret }: Tenant, organizationUserId: string, event?: object): Call {
  const link = buildDigestLink({
    baseUrl: api.url,
    key: api.credentials.public_key,
    secretId: secret.id,
    secret: secret.secret,
    organizationUserId,
    action: event ? 'event.create' : 'preferences',
    event,
  });
  return { query: Object.fromEntries(new URL(link).searchParams) };
}

export async function tokenLink(tenant: Tenant, organization_user_id: string): Promise<Call> {
  const body = { organization_user_id, action: 'event.create', event: REFUSAL, lifetime: 3600 };
  const { url = '' } = await tenant.push('POST /v1/consents/links', () => ({ body }));
  return { ids: url.split('/').slice(-1) };
}
