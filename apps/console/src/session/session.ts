import type { Scope } from '@assent/contracts';
import { connect, dataOf } from '../api/api';
import type { Login } from './credentials';

const STORAGE_KEY = 'assent.session';

/** All that is kept of a sign-in. The secret is not, so a session cannot be renewed: it ends with its token. */
export interface Session {
  token: string;
  organizationId: string;
  apiKey: string;
  scopes?: Scope[];
}

export async function openSession(login: Login): Promise<Session> {
  const reply = await dataOf(connect().POST('/v1/sessions', { body: { type: 'api-key', ...login } }));
  return { token: reply.access_token, organizationId: reply.organization_id, apiKey: login.key, scopes: reply.scopes };
}

export function storedSession(): Session | undefined {
  try {
    const session = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as Session;
    return session.token ? session : undefined;
  } catch {
    return undefined;
  }
}

export function storeSession(session: Session | undefined): void {
  try {
    if (session) sessionStorage.setItem(STORAGE_KEY, JSON.stringify(session));
    else sessionStorage.removeItem(STORAGE_KEY);
  } catch {
    // Where the browser blocks storage, the session lasts until the page is reloaded.
  }
}
