import { type Assignment, type Path, byRegulation, consentsOf, isGrant, withdrawalOf } from '@assent/choices';
import type { ListedPurpose, RegulationChoices } from '@assent/contracts';
import { agreedStatus, formerHolders } from '../catalogue/aliases.rules';
import { isLapsedGrant } from '../catalogue/shown-purposes.rules';
import type { Status } from '../status/status.rules';
import type { UserView } from '../users/records.rules';

export type Person = Pick<UserView, 'status' | 'catalogue'>;

const KINDS = ['purposes', 'channels', 'vendors'] as const;

/** Of the grants that a page lists beside its boxes. */
const MAX_LISTED_CHARACTERS = 512 * 1024;

interface Grant {
  choice: Assignment;
  isLapsed: boolean;
}

/** The same under every name of a purpose. */
export function choiceKey([regulation, kind, id = '', ...field]: Path, catalogue: Person['catalogue']): string {
  const name = (kind === 'purposes' && catalogue?.purposes.groupOf(id)?.[0]) || id;
  return [regulation, kind, name, ...field].join('\0');
}

/** With every name under which a choice of theirs counts. */
export function wholeStatus(person: Person, regulation: string): Status {
  const { status, catalogue } = person;
  const former = catalogue ? formerHolders(status.entriesIn(regulation, 'purposes'), catalogue) : [];
  const asked = former.map((id): Assignment => [[regulation, 'purposes', id], null]);
  return agreedStatus(person, regulation, asked);
}

/** The time of their latest choice of any kind, or 0. */
export function latestChoiceMs({ status }: Person): number {
  const entries = status.regulations.flatMap((regulation) =>
    KINDS.flatMap((kind) => status.entriesIn(regulation, kind)),
  );
  return entries.reduce((latest, [, , atMs]) => Math.max(latest, atMs), 0);
}

/** All that a person has granted, under any regulation, and under one name of each purpose. With `names`, only on those. */
export function grantsOf(person: Person | undefined, names?: Set<string>): Grant[] {
  if (!person) return [];
  const grants = new Map<string, Grant>();
  for (const regulation of person.status.regulations) {
    const status = wholeStatus(person, regulation);
    for (const [path, value] of KINDS.flatMap((kind) => status.entriesIn(regulation, kind))) {
      const isWanted = !names || (path[1] === 'purposes' && names.has(path[2] ?? ''));
      if (!isWanted || !isGrant([path, value])) continue;
      const isLapsed = isLapsedGrant(status, person.catalogue, path);
      grants.set(choiceKey(path, person.catalogue), { choice: [path, value], isLapsed });
    }
  }
  return [...grants.values()];
}

const grouped = (choices: Assignment[]): RegulationChoices[] =>
  [...byRegulation(choices)].map(([regulation, some]) => ({ regulation, consents: consentsOf(some) }));

/** A lapsed grant is refused too, since a longer lifetime would bring it back. */
export const refusalsOf = (grants: Grant[]): RegulationChoices[] =>
  grouped(grants.map(({ choice }) => withdrawalOf(choice)));

/** The grants that stand and that have no box among `listed`. */
export function grantsBeside(
  listed: ListedPurpose[],
  regulation: string,
  grants: Grant[],
  catalogue: Person['catalogue'],
): RegulationChoices[] {
  const keyOf = (path: Path): string => choiceKey(path, catalogue);
  const shown = new Set<string>();
  for (const { id, preferences } of listed) {
    shown.add(keyOf([regulation, 'purposes', id, 'enabled']));
    for (const { id: key, chosen, values } of preferences) {
      const offered = new Set(values.map((value) => value.id));
      if (chosen.every((value) => offered.has(value))) shown.add(keyOf([regulation, 'purposes', id, 'values', key]));
    }
  }

  const others: Assignment[] = [];
  let characters = 0;
  for (const { choice, isLapsed } of grants) {
    const key = keyOf(choice[0]);
    if (isLapsed || shown.has(key)) continue;
    if ((characters += key.length + String(choice[1]).length) > MAX_LISTED_CHARACTERS) break;
    others.push(choice);
  }
  return grouped(others);
}
