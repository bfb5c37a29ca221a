// Reads what Didomi's own SDK has left in the browser.
import { cookiesNamed, storedItem } from './browser-storage';
import { attempt, fingerprint, newestFirst, randomUuid } from './rules';
import { type Catalog, type Lists, type Sections, byGroup, noSections, withLists } from './sections';

/** Starts the owner of choices that Didomi marked as some user's. No fingerprint has it. */
export const FOREIGN = '_';

/** We write a fingerprint alone: no device slot, no signature. It has 11 to 13 characters, with few exceptions. */
const OUR_ENVELOPE = /^[^.~]+\.\.(_[\da-z]+|[1-3]?[\da-z]{11,12}|)(\.(unsent)?(\.[^~]*)?)?$/;

/**
 * Whose choices a stored value holds. How Didomi encodes its user slot is not public. It may be the ID as it is, in
 * base64, or in base64 JSON; anything else gives an owner whom no login matches.
 */
export function ownerIn(value: string): string | undefined {
  const ours = OUR_ENVELOPE.exec(value)?.[1];
  const slot = value.split('~')[0]!.split('.').slice(2).join('.').replace(/\.+$/, '');
  if (ours !== undefined || !slot) return ours;
  const decoded = attempt(() => atob(slot)) ?? '';
  const id = attempt(() => (JSON.parse(decoded) as { o?: string }).o) ?? (/^[ -~]{6,}$/.test(decoded) ? decoded : slot);
  return FOREIGN + fingerprint(id);
}

export interface Token {
  deviceId: string;
  created: string;
  updated: string;
  sections: Sections;
}

export function readToken(text: string, catalog: Catalog): Token {
  const token = JSON.parse(atob(text)) as Partial<Lists> & Token & { user_id: string };
  // Didomi puts `c:` before a site's own vendors.
  const names = (ids: string[] = []): string[] => ids.flatMap((id) => [`${id}`, `${id}`.replace(/^c:/, '')]);
  const lists = byGroup((group) => {
    const disabled = names(token[group]?.disabled);
    return { enabled: names(token[group]?.enabled).filter((id) => !disabled.includes(id)), disabled };
  });
  const [created, updated] = [token.created || token.updated, token.updated].map((date) =>
    new Date(Math.min(Date.parse(date), Date.now())).toISOString(),
  ) as [string, string];
  const deviceId = /^[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}$/i.test(token.user_id) ? token.user_id : randomUuid();
  return { deviceId, created, updated, sections: withLists(noSections(), lists, catalog) };
}

/** The newest that is stored under a name, the first time that it is asked for. */
export function takeOnce(name: string, read: (text: string) => Token): Token | undefined {
  const wasRead = `assent.${name}`;
  const [token] = (storedItem(wasRead) ? [] : [...cookiesNamed(name), storedItem(name)])
    .flatMap((text) => attempt(() => read(text)) ?? [])
    .sort(newestFirst);
  if (token) attempt(() => (localStorage[wasRead] = 1));
  return token;
}
