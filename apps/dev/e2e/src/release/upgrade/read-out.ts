import { decodeDCS } from '@assent/dcs';
import { type Api, send } from '@assent/test-stack';
import { allPages } from '../../support';
import { vouched } from '../../support/devices';
import { REGULATIONS } from './fill';

const ALL_EVENTS = '$all_regulations=true&status[$in]=confirmed&status[$in]=pending_approval';
const LISTS = ['keys', 'secrets', 'webhooks', 'metadata/numeric-purposes', 'metadata/numeric-partners'];
/** What users wrote, where a further key is no addition to the API but a value that has come back. */
const USER_DATA = ['metadata', 'api_metadata', 'consents'];

/** Each user's choices and profile under each regulation, by a name that an export keeps. */
export async function statuses(api: Api) {
  const found = {};
  for (const regulation of REGULATIONS) {
    for (const user of await allPages(api, `/v1/consents/users?regulation=${regulation}`))
      if (user.regulations.includes(regulation)) found[`${user.id} ${regulation}`] = user.consents;
  }
  return found;
}

/** Everything that the API shows of an organization, by where it was read. */
export async function readOut(api: Api, deliveryPaths: string[]) {
  const read: Record<string, unknown> = {};
  const get = async (path: string) => (read[path] = await api.ok('GET', `/v1/${path}`));

  for (const regulation of REGULATIONS) {
    for (const user of await allPages(api, `/v1/consents/users?regulation=${regulation}`))
      read[`user ${user.id} ${regulation}`] = user;
  }
  const users = await allPages(api, '/v1/consents/users?regulation=gdpr');
  read['order of users'] = users.map(({ id }) => id);
  for (const { id, organization_user_id: name } of users) {
    read[`events of ${id}`] = await allPages(api, `/v1/consents/events?user_id=${id}&${ALL_EVENTS}`);
    if (name === null || name.startsWith('crowd-')) continue;

    // The dates in a consent string and in a sync's answer are derived, and may be corrected.
    const { consent_string } = await api.ok('GET', `/v1/consents/users/${id}/dcs`);
    read[`consent string of ${name}`] = { ...decodeDCS(consent_string), created: null, updated: null };
    const source = { key: api.credentials.public_key };
    const { status, body } = await send('POST', `${api.url}/v1/sync`, { source, user: { id: 'x', ...vouched(name) } });
    read[`sync of ${name}`] = { status, consents: body.user?.token.consents };
  }
  for (const device of ['full-device', 'laptop', 'phone', 'anonymous']) await get(`consents/users/${device}`);
  for (const path of [`organizations/${api.organizationId}`, ...LISTS, ...deliveryPaths]) await get(path);
  // Reading all this is a use of the key.
  for (const key of read.keys.data) delete key.last_used_at;
  // New on a key, though links had the name before.
  for (const key of read.keys.data) if (key.expires_at === null) delete key.expires_at;
  return read;
}

/** `now` without the fields that the release did not have, so that all the rest can be compared exactly. */
export function withoutAdditions(now: unknown, then: unknown, releasedFields: Set<string>): unknown {
  if (typeof now !== 'object' || typeof then !== 'object' || !now || !then) return now;
  if (Array.isArray(now)) return now.map((item, index) => withoutAdditions(item, then[index], releasedFields));
  return Object.fromEntries(
    Object.entries(now)
      .filter(([key]) => key in then || releasedFields.has(key))
      .map(([key, value]) => [
        key,
        USER_DATA.includes(key) ? value : withoutAdditions(value, then[key], releasedFields),
      ]),
  );
}
