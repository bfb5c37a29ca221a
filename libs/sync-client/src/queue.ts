import { cookiesNamed, writeCookie } from './browser-storage';
import type { Options } from './options';
import { attempt } from './rules';
import { type Lists, noSections, toChoices, toLists, withLists } from './sections';
import { newState, parse, serialize } from './state';
import type { Wording } from './types';

/** A site's cookies travel with each of its requests, and servers refuse long headers. */
const MAX_COOKIE_LENGTH = 2000;

/** One act of choosing. It holds no user ID and no digest. */
export interface Entry {
  id: string;
  atMs: number;
  lists: Lists;
  /** What made the choice, if the person did not. */
  action?: string;
  deviceId: string;
  /** The fingerprint of whoever was logged in. */
  owner?: string;
  /** The device ID to send instead, when the server knows the real one as a user's who is not logged in. */
  alias?: string;
  /** An anonymous choice is kept after it was sent, for the account of whoever logs in. */
  sent?: boolean;
  /** It was made before the login, so it must not lift a refusal of the account's. */
  joins?: boolean;
  wording?: Record<string, Wording>;
}

export interface Queue {
  /** Oldest first. */
  all(): Entry[];
  /** Whether the entry will outlast this page, and reach every page that shares the status. */
  put(entry: Entry): boolean;
  remove(entry: Entry): void;
}

/** For the cookie, where choices go by number. The choices and the device's ID make a consent string. */
function pack(
  { id, atMs, lists, action, deviceId, owner, alias, sent, joins, wording = {} }: Entry,
  options: Options,
): string {
  const core = serialize({ ...newState(), deviceId, sections: withLists(noSections(), lists, options) });
  const shown = Object.entries(wording).map(([id, { version, language }]) =>
    [options.purposes?.[id], version, language].join(':'),
  );
  return [id, core, atMs, action, owner, alias, sent ? 1 : '', joins ? 1 : '', ...shown].join('.');
}

function unpack(text: string, options: Options): Entry {
  const [id, core, atMs, action, owner, alias, sent, joins, ...shown] = text
    .split('.')
    .map((part) => part || undefined);
  const { deviceId, sections } = parse(core!);
  const wording: Entry['wording'] = {};
  for (const [purpose, number] of Object.entries(options.purposes ?? {})) {
    const [, version, language] = shown.find((part) => part?.startsWith(`${number}:`))?.split(':') ?? [];
    if (version) wording[purpose] = { version: +version, language };
  }
  const lists = toLists(toChoices(sections, options));
  return { id: id!, atMs: +atMs!, lists, action, deviceId, owner, alias, sent: !!sent, joins: !!joins, wording };
}

/**
 * In local storage each entry has a key of its own, so that two tabs never overwrite each other's. A subdomain cannot
 * read another's, and would sync without sending what waits there. So entries are also noted in a cookie.
 */
export function storedQueue(options: Options): Queue {
  const { key, regulation, cookieDomain } = options;
  const prefix = `assent.${key}.${regulation}.`;
  const cookie = `${prefix}queue`;
  const inMemory = new Map<string, Entry>();
  const read = (key: string): Entry | undefined => {
    const entry = JSON.parse(localStorage[key] as string) as Entry;
    return key === prefix + entry.id && entry.atMs >= 0 && entry.lists.purposes ? entry : undefined;
  };
  const noted = (): string[] => cookiesNamed(cookie)[0]?.split('!') ?? [];

  /** The oldest make room. Gives whether all fit. */
  function note(id: string, ...added: string[]): boolean {
    const before = noted();
    const all = [...before.filter((text) => !text.startsWith(id)), ...added];
    const kept = all.filter((_text, index) => all.slice(index).join().length < MAX_COOKIE_LENGTH);
    const isSame = kept.join() === before.join();
    return (isSame || writeCookie(cookie, kept.join('!'), cookieDomain)) && kept.length === all.length;
  }

  return {
    all() {
      const local = (attempt(() => Object.keys(localStorage)) ?? []).flatMap(
        (key) => (key.startsWith(prefix) && attempt(() => read(key))) || [],
      );
      const entries = new Map([...local, ...inMemory.values()].map((entry) => [entry.id, entry]));
      for (const text of noted()) {
        const entry = attempt(() => unpack(text, options));
        const own = entry && entries.get(entry.id);
        // A login on another subdomain may have claimed it.
        if (entry && entry.atMs >= 0 && (!own || (entry.owner && !own.owner))) entries.set(entry.id, entry);
      }
      return [...entries.values()].sort((a, b) => a.atMs - b.atMs);
    },
    put(entry) {
      inMemory.delete(entry.id);
      const isStored = !!attempt(() => (localStorage[prefix + entry.id] = JSON.stringify(entry)));
      if (!isStored) {
        attempt(() => localStorage.removeItem(prefix + entry.id));
        inMemory.set(entry.id, entry);
      }
      return isStored && !cookieDomain ? note(entry.id) : note(entry.id, pack(entry, options));
    },
    remove({ id }) {
      inMemory.delete(id);
      attempt(() => localStorage.removeItem(prefix + id));
      note(id);
    },
  };
}
