import type { Assignment, Path } from '@assent/choices';
import type { Consents, Purpose } from '@assent/event-schema';
import { WORDING, holds } from '../status/choices.rules';
import type { Entry } from '../status/ledger.rules';
import { pack, unpackedBytes } from '../packed-text/packed.rules';
import type { Standing, UserView } from '../users/records.rules';
import { type Rendered, itemsOf } from '../status/sections.rules';
import type { Status } from '../status/status.rules';
import { agreedEntries, agreedStatus } from './aliases.rules';
import { type Catalogue, hasLapsed } from './catalogue.rules';
import type { Shown } from './wording.rules';

/** Wording counts only beside the very choice that it was recorded with: a later one may have had none. */
export function shownWith(choice: Entry, wording: Entry | undefined): Shown {
  return wording?.[2] === choice[2] && wording[3] === choice[3] ? (wording[1] as Shown) : {};
}

/** The wording of a purpose's standing `enabled`. */
export function shownOf(status: Status, regulation: string, id: string): Shown {
  const enabled = status.get([regulation, 'purposes', id, 'enabled']);
  return enabled ? shownWith(enabled, status.get([regulation, 'purposes', id, WORDING])) : {};
}

function addTo(
  purpose: Purpose,
  enabled: Entry,
  wording: Entry | undefined,
  catalogue: Catalogue,
  asOfMs?: number,
): void {
  if (purpose.enabled === null) return;
  const { version, language } = shownWith(enabled, wording);
  if (version !== undefined) purpose.version = version;
  if (language !== undefined) purpose.language = language;
  const lapse = purpose.enabled && catalogue.lapseOf(purpose.id, enabled[2], version ?? undefined);
  if (!lapse) return;
  purpose.expires_at = new Date(lapse.atMs).toISOString();
  purpose.expired = asOfMs === undefined ? hasLapsed(lapse) : lapse.atMs <= asOfMs;
}

/** Whether a grant stands at this path, and has lapsed. Give it the `agreedStatus`. */
export function isLapsedGrant(status: Status, catalogue: Catalogue | undefined, path: Path): boolean {
  const [regulation, kind, id = '', field] = path;
  if (!catalogue || kind !== 'purposes' || field !== 'enabled') return false;
  const [, value, atMs = 0] = status.get(path) ?? [];
  return value === true && hasLapsed(catalogue.lapseOf(id, atMs, shownOf(status, regulation, id).version ?? undefined));
}

/** Whether the user's status says so already, under any name of a purpose. With `mayRenew`, a lapsed grant does not. */
export function allHold(user: UserView, choices: Assignment[], { mayRenew }: { mayRenew: boolean }): boolean {
  const status = agreedStatus(user, choices[0]?.[0][0] ?? '', choices);
  return choices.every(
    (choice) => holds(status, choice) && !(mayRenew && isLapsedGrant(status, user.catalogue, choice[0])),
  );
}

/** A program that reads a user and writes them back has asked nobody, and so renews no grant. `expires_at` gives it away. */
export function withoutEchoedGrants(user: UserView, regulation: string, consents: Consents): Consents {
  if (!consents.purposes?.some(({ expires_at }) => expires_at)) return consents;
  const status = agreedStatus(user, regulation);
  const isEcho = ({ id, enabled, expires_at }: Purpose): boolean =>
    expires_at !== undefined && enabled === true && holds(status, [[regulation, 'purposes', id, 'enabled'], true]);
  return {
    ...consents,
    purposes: consents.purposes.map((purpose) => (isEcho(purpose) ? { ...purpose, enabled: undefined } : purpose)),
  };
}

/**
 * A user's purposes as packed JSON, with the wording of each choice and the expiry of each grant. Those take no room in
 * a status, so that they never turn a choice away. They are left out if they would add more than `roomBytes`.
 */
export function shownPurposes(standing: Standing, regulation: string, roomBytes: number): string {
  const rendered = renderedPurposes(standing, regulation);
  return rendered && rendered.addedBytes <= roomBytes ? rendered.json : standing.status.json(regulation, 'purposes');
}

/** None without a catalogue, since the stored purposes are then shown as they are. */
export function renderedPurposes({ status, catalogue, asOfMs }: Standing, regulation: string): Rendered | undefined {
  return catalogue && status.rendered(regulation, () => render(status, catalogue, regulation, asOfMs));
}

function render(status: Status, catalogue: Catalogue, regulation: string, asOfMs?: number): Rendered {
  const entries = agreedEntries(status.entriesIn(regulation, 'purposes'), catalogue);
  const purposes = itemsOf(entries);
  // Both lists are in the order of the purposes' IDs.
  let at = 0;
  for (const purpose of purposes) {
    let enabled: Entry | undefined, wording: Entry | undefined;
    for (let entry = entries[at]; entry?.[0][2] === purpose.id; entry = entries[++at]) {
      if (entry[0][3] === 'enabled') enabled = entry;
      else if (entry[0][3] === WORDING) wording = entry;
    }
    if (enabled) addTo(purpose, enabled, wording, catalogue, asOfMs);
  }
  const json = JSON.stringify(purposes);
  const addedBytes = Buffer.byteLength(json) - unpackedBytes(status.json(regulation, 'purposes'));
  return { purposes, json: pack(json), addedBytes };
}
