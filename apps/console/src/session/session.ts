import type { Role, Scope } from '@assent/contracts';
import { connect, dataOf } from '../api/api';
import { toFailure } from '../api/failure';
import type { Login } from './credentials';

const SESSION = 'assent.session';
const WAY_BACK = 'assent.way-back';

/** Of a key, the tab keeps the token and not the secret. Of a member it keeps nothing: theirs is a cookie. */
export interface Session {
  organizationId: string;
  /** Missing from a session that was stored before keys had scopes. Its key has all. */
  scopes?: Scope[];
  token?: string;
  apiKey?: string;
  member?: { id: string; email: string; role: Role; organizations: { id: string; name: string }[] };
}

export async function openSession(login: Login): Promise<Session> {
  const reply = await dataOf(connect().POST('/v1/sessions', { body: { type: 'api-key', ...login } }));
  return { token: reply.access_token, organizationId: reply.organization_id, apiKey: login.key, scopes: reply.scopes };
}

/** Whoever is behind the browser's cookie just now. */
export async function memberSession(): Promise<Session | undefined> {
  try {
    const { id, email, role, scopes, organization_id, organizations = [] } = await dataOf(connect().GET('/v1/me'));
    return id && email && role
      ? { organizationId: organization_id, scopes, member: { id, email, role, organizations } }
      : undefined;
  } catch (error) {
    if (toFailure(error).details.status === 401) return undefined;
    throw error;
  }
}

function read(name: string): unknown {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? 'null');
  } catch {
    return null;
  }
}

function write(name: string, value: unknown): void {
  try {
    if (value) sessionStorage.setItem(name, JSON.stringify(value));
    else sessionStorage.removeItem(name);
  } catch {
    // Where the browser blocks storage, the session lasts until the page is reloaded.
  }
}

export function storedSession(): Session | undefined {
  const session = read(SESSION) as Session | null;
  return session?.token ? session : undefined;
}

export function storeSession(session: Session | undefined): void {
  write(SESSION, session?.token && session);
}

/** Before leaving for the provider. A route may hold a user's ID, so it stays in the tab. */
export function rememberPage(): void {
  storeSession(undefined);
  if (!location.hash.startsWith('#/sign-in')) write(WAY_BACK, location.hash);
}

export function returnToPage(): void {
  const hash = read(WAY_BACK) as string | null;
  write(WAY_BACK, undefined);
  if (/^#\/(sign-in\b|$)/.test(location.hash)) location.replace(hash ?? '#/');
}
