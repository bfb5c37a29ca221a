import type { CursorPage } from '@assent/contracts';
import type { ConsentEvent, ConsentStatus, User } from '@assent/event-schema';
import type { Api } from '../api/api';
import { path } from '../api/url';

/** All that is stored about one user. It is also the format of the download. */
export interface UserData {
  user: Omit<User, 'consents'>;
  /** By regulation. */
  status: Record<string, ConsentStatus>;
  /** Oldest first. */
  events: ConsentEvent[];
}

/** Loads the whole history: the API lists it oldest first, and what an event changed depends on all before it. */
export async function loadUserData(api: Api, id: string): Promise<UserData> {
  const userPath = path`/consents/users/${id}`;
  const { consents: gdpr, ...user } = await api.get<User>(userPath, { regulation: 'gdpr' });
  const statusUnder = async (regulation: string): Promise<[string, ConsentStatus]> => [
    regulation,
    regulation === 'gdpr' ? gdpr : (await api.get<User>(userPath, { regulation })).consents,
  ];

  const [statuses, events] = await Promise.all([
    Promise.all(user.regulations.map(statusUnder)),
    api.all<ConsentEvent>('/consents/events', {
      user_id: user.id,
      status: ['confirmed', 'pending_approval'],
      $all_regulations: 'true',
    }),
  ]);
  return { user, status: Object.fromEntries(statuses), events };
}

/** The text may be one user's organization user ID and another's Assent ID, so there can be two. */
export async function findUsers(api: Api, text: string): Promise<User[]> {
  const pages = await Promise.all(
    ['organization_user_id', 'id'].map((field) => api.get<CursorPage<User>>('/consents/users', { [field]: text })),
  );
  const users = new Map(pages.flatMap(({ data }) => data).map((user) => [user.id, user]));
  // IDs are compared exactly and may have spaces around them, but a pasted one more often has them by accident.
  const trimmed = text.trim();
  return users.size === 0 && trimmed && trimmed !== text ? findUsers(api, trimmed) : [...users.values()];
}
