import type { EventStatus } from '@assent/event-schema';
import { type Api, allByCursor, dataOf } from '../api/api';
import type { ConsentEvent, ConsentStatus, User } from '../api/types';

/** By regulation. */
export type Statuses = Record<string, ConsentStatus>;

export interface UserData {
  user: Omit<User, 'consents'>;
  status: Statuses;
}

/** With `asOf`, what stood at that moment. */
export async function loadUser(api: Api, id: string, asOf?: string): Promise<UserData> {
  const read = (regulation: string): Promise<User> =>
    dataOf(api.GET('/v1/consents/users/{id}', { params: { path: { id }, query: { regulation, $as_of: asOf } } }));
  const { consents: gdpr, ...user } = await read('gdpr');
  const statusUnder = async (regulation: string): Promise<[string, ConsentStatus]> => [
    regulation,
    regulation === 'gdpr' ? gdpr : (await read(regulation)).consents,
  ];
  return { user, status: Object.fromEntries(await Promise.all(user.regulations.map(statusUnder))) };
}

export function loadEvents(
  api: Api,
  user: { user_id: string } | { organization_user_id: string },
  ...status: EventStatus[]
): Promise<ConsentEvent[]> {
  const query = { ...user, status, $all_regulations: true };
  return allByCursor(($cursor) => api.GET('/v1/consents/events', { params: { query: { ...query, $cursor } } }));
}

/** All that is stored about one user, in the format of the download. */
export async function loadEverything(api: Api, id: string): Promise<object> {
  const [data, events, history] = await Promise.all([
    loadUser(api, id),
    loadEvents(api, { user_id: id }, 'confirmed', 'pending_approval'),
    allByCursor(($cursor) =>
      api.GET('/v1/consents/users/{id}/history', { params: { path: { id }, query: { $limit: 1000, $cursor } } }),
    ),
  ]);
  return { exported_at: new Date().toISOString(), ...data, events, history };
}

/** The text may be one user's organization user ID and another's Assent ID, so there can be two. */
export async function findUsers(api: Api, text: string): Promise<User[]> {
  const pages = await Promise.all(
    [{ organization_user_id: text }, { id: text }].map((query) =>
      dataOf(api.GET('/v1/consents/users', { params: { query } })),
    ),
  );
  const users = new Map(pages.flatMap(({ data }) => data).map((user) => [user.id, user]));
  // IDs are compared exactly and may have spaces around them, but a pasted one more often has them by accident.
  const trimmed = text.trim();
  return users.size === 0 && trimmed && trimmed !== text ? findUsers(api, trimmed) : [...users.values()];
}
