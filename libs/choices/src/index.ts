// The one conversion between an event's `consents` and a flat list of what it sets. It imports only types, so that the
// console can use it too.
import type { Consents, Purpose, Vendors } from '@assent/event-schema';

/** Names one thing that can be set, starting with its regulation: `['gdpr', 'purposes', 'ads', 'enabled']`. */
export type Path = [scope: string, ...steps: string[]];

/** `null` clears the path, and everything directly below it. */
export type Assignment = [path: Path, value: unknown];

/** Each list with the legal basis that it is about, and what it says. */
export const VENDOR_LISTS = [
  ['enabled', 'enabled', true],
  ['disabled', 'enabled', false],
  ['enabled_li', 'enabled_li', true],
  ['disabled_li', 'enabled_li', false],
] as const;

export const isChoice = ([, , , field]: Path): boolean =>
  field === 'enabled' || field === 'enabled_li' || field === 'values';

/** A refusal, an objection, or a choice or preference that is cleared. */
export const isWithdrawal = ([path, value]: Assignment): boolean => isChoice(path) && !value;

export const isGrant = ([path, value]: Assignment): boolean => isChoice(path) && Boolean(value);

/** For an object that is merged by its top-level keys. */
export function keyedAssignments(path: Path, object: object | null | undefined): Assignment[] {
  if (!object) return object === null ? [[path, null]] : [];
  return Object.entries(object).map(([key, value]) => [[...path, key], value]);
}

function itemAssignments(path: Path, { enabled, enabled_li, metadata, values }: Purpose): Assignment[] {
  const assignments: Assignment[] = [];
  if (enabled !== undefined) assignments.push([[...path, 'enabled'], enabled]);
  if (enabled_li !== undefined) assignments.push([[...path, 'enabled_li'], enabled_li]);
  for (const assignment of keyedAssignments([...path, 'metadata'], metadata)) assignments.push(assignment);
  for (const [at, preference] of keyedAssignments([...path, 'values'], values))
    assignments.push([at, (preference as { value?: string } | null)?.value ?? null]);
  // An item that is only named still appears in the status, with no choice made.
  return assignments.length > 0 ? assignments : [[path, true]];
}

/** All that `consents` sets, metadata and strings included. */
export function consentAssignments(regulation: string, consents: Consents): Assignment[] {
  const assignments: Assignment[] = [];
  for (const kind of ['purposes', 'channels'] as const) {
    for (const item of consents[kind] ?? [])
      for (const assignment of itemAssignments([regulation, kind, item.id], item)) assignments.push(assignment);
  }
  for (const [list, basis, value] of VENDOR_LISTS)
    for (const id of consents.vendors?.[list] ?? []) assignments.push([[regulation, 'vendors', id, basis], value]);
  for (const name of ['tcfcs', 'gpp_string'] as const)
    if (consents[name] !== undefined) assignments.push([[regulation, name], consents[name]]);
  return assignments;
}

/** What the person decides, without the metadata and strings that come with it. */
export function choicesOf(regulation: string, consents: Consents = {}): Assignment[] {
  return consentAssignments(regulation, consents).filter(([path]) => isChoice(path));
}

/** The `consents` of an event that makes these choices. */
export function consentsOf(choices: Assignment[]): Consents {
  const items = { purposes: new Map<string, Purpose>(), channels: new Map<string, Purpose>() };
  let vendors: Vendors | undefined;
  for (const [[, kind, id = '', field = '', key], value] of choices) {
    if (kind === 'vendors') {
      ((vendors ??= {})[`${value ? 'enabled' : 'disabled'}${field === 'enabled_li' ? '_li' : ''}`] ??= []).push(id);
      continue;
    }
    const byId = items[kind as keyof typeof items];
    const item = byId.get(id) ?? { id };
    // In place: a copy for each of twenty thousand preferences would take seconds.
    if (key !== undefined) (item.values ??= {})[key] = { value: value as string };
    byId.set(id, key === undefined ? { ...item, [field]: value } : item);
  }
  const list = (byId: Map<string, Purpose>): Purpose[] | undefined => (byId.size > 0 ? [...byId.values()] : undefined);
  return { purposes: list(items.purposes), channels: list(items.channels), vendors };
}

/** Whether `consents` withdraws something, and can grant nothing. A TCF or GPP string may, since it is not read. */
export function onlyWithdraws(consents: Consents = {}): boolean {
  const choices = choicesOf('', consents);
  return choices.length > 0 && choices.every(isWithdrawal) && !consents.tcfcs && !consents.gpp_string;
}

/** The choices of several `consents` together. Where two set the same, the last one wins. */
export function mergedChoices(regulation: string, ...layers: (Consents | undefined)[]): Assignment[] {
  const all = layers.flatMap((consents) => choicesOf(regulation, consents));
  return [...new Map(all.map((choice) => [choice[0].join('\0'), choice])).values()];
}

const PART_BYTES = 200 * 1024;
const BYTES_AROUND_CHOICE = 80;

/** A status may hold more than one event can. Each part fits one. */
export function inEventSizedParts(choices: Assignment[]): Assignment[][] {
  const parts: Assignment[][] = [];
  const encoder = new TextEncoder();
  let bytes = Infinity;
  for (const choice of choices) {
    if (bytes > PART_BYTES) {
      parts.push([]);
      bytes = 0;
    }
    bytes += BYTES_AROUND_CHOICE + encoder.encode(JSON.stringify([choice[0].slice(2), choice[1]])).length;
    parts.at(-1)?.push(choice);
  }
  return parts;
}

/** In the order in which the regulations first appear. */
export function byRegulation(choices: Assignment[]): Map<string, Assignment[]> {
  const groups = new Map<string, Assignment[]>();
  for (const choice of choices) if (!groups.get(choice[0][0])?.push(choice)) groups.set(choice[0][0], [choice]);
  return groups;
}

/** What takes a grant back. A preference is left with no values. */
export const withdrawalOf = ([path]: Assignment): Assignment => [path, path[3] === 'values' ? '' : false];
