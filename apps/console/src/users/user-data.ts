import type { EventStatus } from '@assent/event-schema';
import { type Api, type CursorPage, allByCursor, byId, dataOf } from '../api/api';
import { Failure } from '../api/failure';
import type { ConsentEvent, ConsentStatus, OtherId, User } from '../api/types';

/** By regulation. */
export type Statuses = Record<string, ConsentStatus>;

export interface UserData {
  user: Omit<User, 'consents'>;
  status: Statuses;
}

export interface Person extends UserData {
  /** The first page of them. */
  otherIds: CursorPage<OtherId>;
}

/** What the parts of a user's page get that change something. */
export interface PersonProps {
  person: Person;
  onChanged: () => void;
}

export const nameOf = (user: UserData['user']): string => user.organization_user_id ?? user.id;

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

export async function loadPerson(api: Api, id: string): Promise<Person> {
  const [data, otherIds] = await Promise.all([
    loadUser(api, id),
    dataOf(api.GET('/v1/consents/users/{id}/ids', byId(id))),
  ]);
  return { ...data, otherIds };
}

/** A page may have been open since before a merge or a rename, and would then act on somebody whom it does not name. */
export async function assertAsShown(api: Api, { person, onChanged }: PersonProps): Promise<void> {
  const idsOf = ({ user, otherIds }: Person): string => JSON.stringify([user.id, nameOf(user), otherIds.data]);
  const current = await loadPerson(api, person.user.id);
  if (idsOf(current) === idsOf(person)) return;
  onChanged();
  throw new Failure(
    `Nothing was done: this user has been merged or given another ID since you opened the page. It now shows ${nameOf(current.user)}. Cancel, and check that this is whom you mean.`,
  );
}

export function loadEvents(
  api: Api,
  user: { user_id: string } | { organization_user_id: string },
  ...status: EventStatus[]
): Promise<ConsentEvent[]> {
  const query = { ...user, status, $all_regulations: true };
  return allByCursor(($cursor) => api.GET('/v1/consents/events', { params: { query: { ...query, $cursor } } }));
}

/** Several people may share an address, and one's ID may be another's former one. */
export function findUsers(api: Api, $search: string): Promise<CursorPage<User>> {
  return dataOf(api.GET('/v1/consents/users', { params: { query: { $search } } }));
}
