import { type Assignment, isChoice } from '@assent/choices';
import { valueIdsIn } from '@assent/event-schema';
import { WORDING } from '../status/choices.rules';
import { type Entry, Ledger, isBefore, stampOf } from '../status/ledger.rules';
import type { Status } from '../status/status.rules';
import type { UserView } from '../users/records.rules';
import type { Catalogue, PurposeFacts } from './catalogue.rules';
import type { Family } from './names.rules';

/*
 * Choices are stored under the name that their event used, and each name shows what stands for its purpose. That is
 * worked out on reading, by playing the user's choices and the takings of their names in order. A taking only ever
 * keeps the stricter of two choices, which is why no change to the catalogue can turn a refusal into a grant.
 */

/** Past this, a preference is shown only under the names that it was picked under. Otherwise they would multiply. */
const MAX_COPIES = 20_000;

/** A purpose, or a name that no purpose has taken yet. */
type Holder = PurposeFacts | string;

interface Step {
  atMs: number;
  entry: Entry;
  to: Holder;
  /** Only if the step is not the choice itself, but a later taking of its name. */
  from?: Holder;
}

const nameOf = ([path]: Entry): string => path[2] as string;

/** It gives `value` itself if `other` takes nothing from it. Who picked other values has said no to these. */
function stricter(value: unknown, other: unknown): unknown {
  if (typeof value !== 'string' || typeof other !== 'string') return value === false || other ? value : other;
  const [picked, allowed] = [valueIdsIn(value), new Set(valueIdsIn(other))];
  return picked.every((id) => allowed.has(id)) ? value : picked.filter((id) => allowed.has(id)).join();
}

/** What overrules a choice counts from the taking, so that it outranks that choice wherever times are compared. */
function narrowed(entry: Entry, by: Entry, atMs: number): Entry {
  const value = stricter(entry[1], by[1]);
  if (value === entry[1]) return entry;
  return value === by[1] && isBefore(stampOf(entry), stampOf(by)) ? by : [entry[0], value, atMs, entry[3]];
}

function stepsOf(entry: Entry, { purposes }: Catalogue): Step[] {
  const steps: [Step, ...Step[]] = [{ atMs: entry[2], entry, to: nameOf(entry) }];
  for (const { item, atMs } of purposes.takingsOf(nameOf(entry))) {
    if (atMs <= entry[2]) steps[0].to = item;
    else steps.push({ atMs, entry, to: item, from: steps.at(-1)?.to });
  }
  return steps;
}

/** Of two equal stamps the one played last stands, and that must be the refusal. */
const inOrder = (a: Step, b: Step): number =>
  a.atMs - b.atMs || Number(!a.from) - Number(!b.from) || a.entry[3] - b.entry[3] || +!a.entry[1] - +!b.entry[1];

/** Takes the entries of one field, such as `enabled`, under the names of one family. */
function play(entries: Entry[], catalogue: Catalogue): Map<Holder | undefined, Entry> {
  const standing = new Map<Holder | undefined, Entry>();
  for (const { atMs, entry, to, from } of entries.flatMap((each) => stepsOf(each, catalogue)).sort(inOrder)) {
    const brought = from ? narrowed(entry, standing.get(from) ?? entry, atMs) : entry;
    const own = (from && standing.get(to)) || brought;
    const [earlier, later] = isBefore(stampOf(brought), stampOf(own)) ? [brought, own] : [own, brought];
    standing.set(to, narrowed(later, earlier, atMs));
  }
  return standing;
}

/** `Map.groupBy`, which Node 20 lacks. Items without a key are left out. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Takes the entries of one regulation's purposes. `asked` are names to answer for even if no event has used them. */
export function agreedEntries(entries: Entry[], catalogue: Catalogue, asked: string[] = []): Entry[] {
  const familyOf = (name: string): Family | undefined => catalogue.purposes.familyOf(name);
  const used = new Set(asked);
  for (const entry of entries) used.add(nameOf(entry));
  // Hardly any user has two names of one family, and this runs for every write and read.
  const shared = [...groupBy(used, familyOf)].filter(([, names]) => names.length > 1);
  if (shared.length === 0) return entries;

  const [stored, agreed] = [new Ledger(entries), new Ledger(entries)];
  const choices = groupBy(entries, (entry) => (isChoice(entry[0]) ? familyOf(nameOf(entry)) : undefined));
  for (const [family, names] of shared) {
    const fields = groupBy(choices.get(family) ?? [], ([path]) => path.slice(3).join('\0'));
    for (const chosen of fields.values()) {
      const [regulation, kind = '', , ...field] = (chosen[0] as Entry)[0];
      const standing = play(chosen, catalogue);
      const isCrowded = field.length > 1 && names.length * fields.size > MAX_COPIES;
      for (const name of isCrowded ? [...chosen.map(nameOf), ...asked.slice(0, 1)] : names) {
        const entry = standing.get(catalogue.purposes.latest(name));
        if (!entry) continue;
        agreed.set([regulation, kind, name, ...field], entry[1], stampOf(entry));
        const wording = field[0] === 'enabled' && stored.get([regulation, kind, nameOf(entry), WORDING]);
        if (wording) agreed.set([regulation, kind, name, WORDING], wording[1], stampOf(wording));
      }
    }
  }
  return agreed.entries();
}

/** The status to judge these choices against, or to show under `regulation`. It is not for storing. */
export function agreedStatus(
  { status, catalogue }: Pick<UserView, 'status' | 'catalogue'>,
  regulation: string,
  choices: Assignment[] = [],
): Status {
  if (!catalogue) return status;
  const entries = status.entriesIn(regulation, 'purposes');
  const asked = choices.flatMap(([[, kind, id = '']]) => (kind === 'purposes' ? [id] : []));
  const agreed = agreedEntries(entries, catalogue, asked);
  if (agreed === entries) return status;

  const copy = status.copy();
  copy.setAll(agreed);
  return copy;
}

/**
 * The purposes that have lost one of these entries' names. What was chosen under it still counts for them. Each is given
 * by its ID, or if that has been taken too, by any name that is left to it.
 */
export function formerHolders(entries: Entry[], { purposes }: Catalogue): string[] {
  if (!purposes.anyHasMoved) return [];
  const holders = [...new Set(entries.map(nameOf))].flatMap((name) => purposes.takingsOf(name).slice(0, -1));
  return [...new Set(holders.map(({ item }) => item))].flatMap(
    (item) => [item.id, ...item.names.map(({ name }) => name)].find((name) => purposes.latest(name) === item) ?? [],
  );
}
