import type { ConsentEvent, Consents } from '@assent/event-schema';
import { Catalogue } from '../catalogue/catalogue';
import { type Choice, choicesOf, keyOf } from './choices';
import { type Step, stepsOf } from './effective-time';

export type Origin = 'api' | 'link' | 'device';

export interface Change extends Choice {
  before: Choice['value'];
}

export interface Entry extends Omit<Step, 'choices'> {
  /** For a pending event, what confirming it now would change. */
  changes: Change[];
  /** How many of its choices were already so. */
  repeated: number;
}

export interface History {
  /** Newest first. */
  entries: Entry[];
  /**
   * The regulations whose status is not what the entries add up to. An event dated in the future counts from its
   * receipt, which the API no longer tells once the event has been edited.
   */
  outOfOrder: string[];
}

/** The choices that are made, by `keyOf`. */
type State = Map<string, Choice>;

export function originOf({ source }: Pick<ConsentEvent, 'source'>): Origin {
  if (source?.type === 'link') return 'link';
  return typeof source?.type === 'string' && /^sdk(-|$)/.test(source.type) ? 'device' : 'api';
}

function stateOf(status: Consents, catalogue: Catalogue): State {
  const made = choicesOf(status).flatMap((choice) => (choice.value === null ? [] : [catalogue.underOwnId(choice)]));
  return new Map(made.map((choice) => [keyOf(choice), choice]));
}

const emptyState = (): State => new Map();

/** Clearing all of a purpose's preferences becomes the clearing of each that it has. */
function spellOut(choice: Choice, state: State): Choice[] {
  if (choice.kind !== 'purpose' || choice.field !== 'value' || choice.preference !== undefined) return [choice];
  return [...state.values()]
    .filter(({ id, preference }) => id === choice.id && preference !== undefined)
    .map((held) => ({ ...held, value: null }));
}

function compare({ choices: named, ...step }: Step, state: State): Entry {
  const choices = named.flatMap((choice) => spellOut(choice, state));
  // An event may name an ID twice, and then its last word counts.
  const byKey = new Map(choices.map((choice) => [keyOf(choice), choice]));
  // A grant that is given again under new wording is news, though its value is the same.
  const isReworded = (change: Change): boolean =>
    change.terms?.version != null && change.terms.version !== state.get(keyOf(change))?.terms?.version;
  const changes = [...byKey]
    .map(([key, choice]) => ({ ...choice, before: state.get(key)?.value ?? null }))
    .filter((change) => change.before !== change.value || (change.value !== null && isReworded(change)));
  return { ...step, changes, repeated: byKey.size - changes.length };
}

const isSame = (one: State, other: State): boolean =>
  one.size === other.size && [...one].every(([key, { value }]) => other.get(key)?.value === value);

/** Plays a user's events, given oldest first, to find what each one changed. `status` is by regulation. */
export function historyOf(
  events: ConsentEvent[],
  status: Record<string, Consents>,
  catalogue = new Catalogue(),
): History {
  const current = new Map(
    Object.entries(status).map(([regulation, consents]) => [regulation, stateOf(consents, catalogue)]),
  );
  const played = new Map<string, State>();
  const entries: Entry[] = [];

  for (const step of events.flatMap(stepsOf).sort((one, other) => one.atMs - other.atMs)) {
    const { event } = step;
    step.choices = step.choices.map((choice) => catalogue.underOwnId(choice));
    if (event.status !== 'confirmed') {
      entries.push(compare(step, current.get(event.regulation) ?? emptyState()));
      continue;
    }
    const state = played.get(event.regulation) ?? emptyState();
    const entry = compare(step, state);
    for (const change of entry.changes) {
      if (change.value === null) state.delete(keyOf(change));
      else state.set(keyOf(change), change);
    }
    played.set(event.regulation, state);
    entries.push(entry);
  }

  const outOfOrder = [...played].filter(
    ([regulation, state]) => !isSame(state, current.get(regulation) ?? emptyState()),
  );
  return { entries: entries.reverse(), outOfOrder: outOfOrder.map(([regulation]) => regulation) };
}
