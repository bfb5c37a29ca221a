import { decodeDCS, reencodeDCS } from '@assent/dcs';
import { attempt, randomUuid } from './rules';
import { type Sections, noSections } from './sections';

const COOKIE_SECONDS = 365 * 86_400;

export interface State {
  deviceId: string;
  created: string;
  updated: string;
  sync?: string;
  sections: Sections;
  /** The fingerprint of the user whose choices these are. It outlasts their logout. */
  owner?: string;
  /** The server may lack some of these choices, and no queue outside this page holds them. */
  unsent?: boolean;
}

export interface StateStore {
  read(): State;
  write(state: State): void;
}

export function newState(): State {
  const now = new Date().toISOString();
  return { deviceId: randomUuid(), created: now, updated: now, sections: noSections() };
}

/** Grows with every change, even by the string's tenths of a second, so that a sync can tell it was overtaken. */
export const nextUpdate = ({ updated }: State): string =>
  new Date(Math.max(Date.now(), Date.parse(updated) + 100)).toISOString();

function serialize({ deviceId, sections, owner = '', unsent, ...dates }: State, regulationId: number): string {
  const core = reencodeDCS({
    ...dates,
    user_id: deviceId,
    regulation_id: regulationId,
    purposes_optin: sections.purposes,
    purposes_optout: sections.purposes_li,
    vendors_optin: sections.vendors,
    vendors_optout: sections.vendors_li,
  });
  return `${core}..${owner}.${unsent ? 'unsent' : ''}`.replace(/\.+$/, '');
}

function parse(value: string): State {
  const [core, , owner, note] = value.split('~')[0]!.split('.');
  const status = decodeDCS(core!);
  return {
    deviceId: status.user_id,
    created: status.created,
    updated: status.updated,
    sync: status.sync,
    sections: {
      purposes: status.purposes_optin,
      purposes_li: status.purposes_optout,
      vendors: status.vendors_optin,
      vendors_li: status.vendors_optout,
    },
    owner: owner?.replace(/\W/g, ''),
    unsent: note === 'unsent',
  };
}

/**
 * Nothing is cached, since other tabs write too. Local storage is read before the cookie, which an older one of the
 * same name on a parent domain can hide.
 */
export function stateStore(name: string, regulationId: number): StateStore {
  let inMemory = serialize(newState(), regulationId);
  let isStored = true;
  const cookie = (): string => decodeURIComponent(`; ${document.cookie}`.split(`; ${name}=`)[1]!.split(';')[0]!);
  const setCookie = (value: string, seconds: number): void => {
    const secure = location.protocol === 'https:' ? '; Secure' : '';
    attempt(() => (document.cookie = `${name}=${value}; Path=/; Max-Age=${seconds}; SameSite=Lax${secure}`));
  };
  const stored = (): State | undefined =>
    attempt(() => parse(localStorage[name] as string)) ?? attempt(() => parse(cookie()));

  return {
    read: () => (isStored && stored()) || parse(inMemory),
    write(state) {
      inMemory = serialize(state, regulationId);
      setCookie(inMemory, COOKIE_SECONDS);
      const isInCookie = attempt(cookie) === inMemory;
      const isInStorage = !!attempt(() => (localStorage[name] = inMemory));
      isStored = isInCookie || isInStorage;

      // Where the new value did not fit, the old one must not speak for it.
      if (!isInCookie) setCookie('', 0);
      if (!isInStorage) attempt(() => localStorage.removeItem(name));
    },
  };
}
