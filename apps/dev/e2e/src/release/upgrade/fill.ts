import { buildDigestLink } from '@assent/digest';
import { type Api, eventWith, send } from '@assent/test-stack';
import { eventsPath, times, userPath } from '../../support';
import { SECRET, addSecret, vouched } from '../../support/devices';
import { follow } from './installation';

export const BYE = 'https://example.com/bye';
export const REGULATIONS = ['gdpr', 'cpra', 'lgpd'];
export const AWKWARD_ID = ' Zoë "O\'Neil"\\%20,/😀\t';
export const YEAR_SECONDS = 365 * 86_400;

export const inYear = (year: number) => ({ created_at: `${year}-06-01T08:00:00.123Z` });
export const post = (api: Api, event: object) => api.ok('POST', '/v1/consents/events', event);

export const FULL_EVENT = {
  id: 'full',
  ...inYear(2021),
  user: {
    id: 'full-device',
    organization_user_id: 'full',
    organization_user_id_type: 'crm',
    email: 'full@example.com',
    phone: '+33600000001',
    country: 'FR',
    last_seen_country: 'DE',
    metadata: { plan: 'gold', nested: { list: [1, 2.5, null, { deep: true }] }, 'a/b.c': '', '': 0, '7': -1e-7 },
    own_field: 'kept',
  },
  consents: {
    purposes: [
      { id: 'news', enabled: true, enabled_li: false, values: { topics: { value: 'cycling,travel' } } },
      { id: 'a/b "c" 日本', enabled: false, metadata: { notice: 3 } },
      { id: 'named only' },
    ],
    channels: [{ id: 'sms', enabled: false, metadata: { via: 'stop' } }],
    vendors: { enabled: ['v-1'], disabled: ['v-2'], enabled_li: ['v-2'], disabled_li: ['v-3'] },
    tcfcs: 'CPXxRfAPXxRfAAfKABENB',
    gpp_string: 'DBABMA~CPXxRfAPXxRfAAfKABENB',
  },
  metadata: { form: 'checkout' },
  delegate: { id: 'desk-4', name: 'Support desk' },
  source: { type: 'form' },
  own_field: { kept: true },
};

export function deviceEvent(api: Api, user: object, enabled: string[], disabled: string[]) {
  const source = { type: 'sdk-web', key: api.credentials.public_key };
  return { type: 'consent.given', id: 'notice', source, user, parameters: { purposes: { enabled, disabled } } };
}

async function fillEvents(api: Api) {
  await post(api, FULL_EVENT);
  await api.choose(AWKWARD_ID, { news: true });
  await post(api, eventWith({ nameless: true }));
  await post(api, { organization_user_id: 'no-choices', metadata: { only: 'metadata' } });
  for (const [n, regulation] of REGULATIONS.entries())
    await api.choose('abroad', { sale: n === 0, [regulation]: true }, { regulation, ...inYear(2020 + n) });

  await api.choose('dated', { news: false }, inYear(2022));
  await api.choose('dated', { news: true, ads: true }, inYear(2020));
  await api.choose('dated', { ahead: true }, inYear(2099));
  for (const tied of [true, false]) await api.choose('dated', { tied }, inYear(2021));

  const user = { organization_user_id: 'cleared', metadata: { plan: 'gold', kept: 1 } };
  const purposes = ['news', 'ads'].map((id) => ({ id, enabled: true, values: { topics: { value: 'cars' } } }));
  await post(api, { ...inYear(2020), user, consents: { purposes, tcfcs: 'CPX' } });
  await post(api, {
    ...inYear(2022),
    user: { ...user, metadata: { plan: null } },
    consents: {
      purposes: [
        { id: 'news', enabled: null, values: { topics: null } },
        { id: 'ads', values: null },
      ],
      tcfcs: null,
    },
  });

  for (const id of ['by-api', 'by-link', 'confirmed'])
    await api.choose('opt-in', { [id]: true }, { id, status: 'pending_approval', ...inYear(2020) });
  await api.choose('opt-in', { 'by-api': false, confirmed: false }, inYear(2021));
  await api.ok('PATCH', eventsPath('opt-in', '/confirmed'), { status: 'confirmed' });
  await api.choose('only-pending', { news: true }, { validation: 'email' });

  for (const id of ['edited', 'deleted']) await api.choose('edited', { [id]: true }, { id });
  await api.ok('PATCH', eventsPath('edited', '/edited'), {
    ...eventWith({ edited: false }),
    metadata: { why: 'typo' },
  });
  await api.ok('DELETE', eventsPath('edited', '/deleted'));
}

async function fillUsers(api: Api) {
  await api.ok('POST', '/v1/consents/users', { organization_user_id: 'no-events', id: 'own-id', country: 'JP' });

  const user = { organization_user_id: 'profile', country: 'FR', phone: '1', metadata: { plan: 'gold', old: 1 } };
  await api.choose('profile', { news: true }, { user, ...inYear(2020) });
  await api.choose('profile', { ads: true }, { id: 'spare' });
  const direct = { country: 'ES', phone: null, metadata: { plan: 'direct', old: null }, api_metadata: { by: 'hand' } };
  await api.ok('PATCH', userPath('profile'), { ...direct, ...eventWith({ news: false }), own_field: 'kept' });

  await api.choose('before-rename', { news: true });
  await api.ok('PATCH', userPath('before-rename'), { organization_user_id: 'renamed' });
  await api.choose('before-rename', { successor: true });

  await api.choose('returned', { news: true });
  await api.ok('DELETE', userPath('returned'));
  await api.choose('returned', { ads: false });
  for (const id of ['Twin@example.com', 'twin@example.com']) await api.choose(id, { news: id.startsWith('T') });

  for (const part of ['a', 'b', 'c']) {
    const ids = Array.from({ length: 1500 }, (_, n) => `${part}-${n}`);
    const consents = { purposes: ids.slice(0, 500).map((id) => ({ id, enabled: true })), vendors: { disabled: ids } };
    await post(api, { organization_user_id: 'wide', consents });
  }
  for (let n = 0; n < 30; n++) await api.choose('long', { [`p-${n % 7}`]: n % 2 === 0 });
  await times(110, (n) => api.choose(`crowd-${n}`, { news: n % 2 === 0 }));
}

async function fillDevices(api: Api) {
  const record = async (event: object) => expect((await send('POST', `${api.url}/v1/events`, event)).status).toBe(200);
  await record(deviceEvent(api, { id: 'anonymous' }, ['news'], ['ads']));
  await record(deviceEvent(api, { id: 'laptop' }, ['news'], []));
  await record(deviceEvent(api, { id: 'laptop', ...vouched('devices') }, ['maps'], []));
  await record(deviceEvent(api, { id: 'phone', ...vouched('devices') }, [], ['ads']));
}

/** What people and programs still hold after the upgrade. */
async function handOut(api: Api) {
  const lasting = { redirect_url: BYE, lifetime: YEAR_SECONDS };
  const confirmation = { action: 'event.update', event: { id: 'by-link', status: 'confirmed' } };
  const [used, unsubscribe, confirm] = await Promise.all([
    api.createLink('reader', {}, { ...lasting, event: { id: 'clicked', ...eventWith({ clicked: false }) } }),
    api.createLink('reader', { news: false }, lasting),
    api.createLink('opt-in', {}, { ...lasting, ...confirmation }),
  ]);
  await api.choose('reader', { news: true, ads: true, maps: true });
  expect(await follow(api, used.url)).toBe(BYE);

  const digest = buildDigestLink({
    baseUrl: api.url,
    key: api.credentials.public_key,
    secretId: SECRET.id,
    secret: SECRET.secret,
    organizationUserId: 'reader',
    event: eventWith({ ads: false }),
    redirectUrl: BYE,
  });
  const token = await api.ok('POST', '/v1/consents/tokens', { organization_user_id: 'reader', lifetime: YEAR_SECONDS });
  const [key, revokedKey] = await times(2, (n) => api.ok('POST', '/v1/keys', { name: `Key ${n}` }));
  await api.ok('DELETE', `/v1/keys/${revokedKey.id}`);
  const links = { used: used.url, unsubscribe: unsubscribe.url, confirm: confirm.url, digest };
  const { cursor } = await api.ok('GET', '/v1/consents/users?$limit=5');
  return { links, consentToken: token.id_token, key, revokedKey, cursor };
}

/** Stores something of every kind, through the public routes alone. */
export async function fill(api: Api) {
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { allowed_redirect_hosts: ['example.com'] });
  await addSecret(api);
  await api.ok('POST', '/v1/secrets', { name: 'Strict', algorithms: ['hmac-sha1'], salt_length: 16 });
  await api.ok('POST', '/v1/metadata/numeric-purposes', { data: [{ metadata_purpose_id: 'news', numeric_id: 7 }] });
  await api.ok('POST', '/v1/metadata/numeric-partners', { data: [{ metadata_partner_id: 'v-1', numeric_id: 40 }] });
  await fillEvents(api);
  await fillUsers(api);
  await fillDevices(api);
  return handOut(api);
}

/** A change of every type, for a user of this name. */
export async function changeInEveryWay(api: Api, name: string) {
  await api.choose(`${name}-erased`, { news: true });
  await api.ok('DELETE', userPath(`${name}-erased`));
  await api.choose(`${name}-first`, { news: true }, { id: `${name}-pending`, status: 'pending_approval' });
  await api.ok('PATCH', eventsPath(`${name}-first`, `/${name}-pending`), { status: 'confirmed' });
  await api.ok('PATCH', userPath(`${name}-first`), { organization_user_id: name });
  await api.choose(name, { ads: true }, { id: `${name}-deleted`, regulation: 'cpra' });
  await api.ok('DELETE', eventsPath(name, `/${name}-deleted`));
  await api.choose(name, { news: false });
}
