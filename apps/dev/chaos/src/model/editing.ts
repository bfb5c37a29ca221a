// Confirming and editing a stored event, through the API or a link.
import { agrees, isOutdated, undoesWithdrawal } from './choosing';
import { type Answer, type Edit, grantsIn, isEmpty, itemOf, topicsIn, withdrawalsIn } from './steps';
import { type Event, type Person, type World, store } from './world';

type Patch = Pick<Edit, 'choices' | 'confirms'>;

function patched(event: Event, { choices, confirms }: Patch, now: number): Event {
  const confirmation = confirms && event.countsFrom === null ? { countsFrom: now, arrivedAt: now } : {};
  return { ...event, ...confirmation, choices: { ...event.choices, ...choices } };
}

function changes(event: Event, { choices, confirms }: Patch): boolean {
  return (
    (confirms && event.countsFrom === null) ||
    topicsIn(choices).some((topic) => event.choices[topic] !== choices[topic])
  );
}

/** While somebody holds a former name without having taken it, an edit that only withdraws reaches its heir too. */
function forwardEdit(world: World, person: Person, old: Event, patch: Patch, now: number): void {
  const heir = world.heirOf(person.name);
  const event = patched(old, patch, now);
  const choices = patch.confirms ? event.choices : patch.choices;
  if (!heir || heir === person || event.countsFrom === null || !changes(old, patch)) return;
  if (isEmpty(grantsIn(choices))) store(heir, now, { regulation: old.regulation, choices });
}

function replace(person: Person, old: Event, event: Event): void {
  person.events = person.events.map((each) => (each === old ? event : each));
}

/** A link must have its effect. Where the edit of an old event is not enough for that, a new event is added. */
function editByLink(person: Person, old: Event, patch: Patch, { click }: Edit, now: number): Answer {
  const { regulation } = old;
  const event = patched(old, patch, now);
  const isPending = event.countsFrom === null;
  const withdrawals = withdrawalsIn(patch.choices);
  const meant = isPending ? withdrawals : patch.confirms ? event.choices : patch.choices;
  const isSame = !changes(old, patch);

  if (click?.method === 'GET') {
    const since = Math.min(old.countsFrom ?? old.madeAt, click.issuedAt ?? Infinity);
    const mayBeReplay = isSame
      ? !agrees(person, regulation, meant)
      : undoesWithdrawal(person, regulation, meant, since, old.arrivedAt);
    if (mayBeReplay) return 'button';
  }
  if (isOutdated(person, regulation, meant, click?.seenAt)) return 'button';

  if (!isSame) {
    const refusedNow = topicsIn(isPending ? {} : withdrawals).map((topic) => [itemOf(topic), now] as const);
    replace(person, old, { ...event, refusedAt: { ...event.refusedAt, ...Object.fromEntries(refusedNow) } });
  }
  if (!agrees(person, regulation, meant)) store(person, now + 0.01, { regulation, choices: meant });
  return 'ok';
}

/** One-click never grants, so it confirms no event that does. */
function asCarriedOut(step: Edit, old: Event): Edit {
  const meant = step.confirms ? { ...old.choices, ...step.choices } : step.choices;
  if (step.click?.method !== 'one-click' || isEmpty(grantsIn(meant))) return step;
  return { ...step, confirms: false, choices: withdrawalsIn(meant) };
}

export function edit(world: World, given: Edit, now: number): Answer {
  const person = world.ownerOf(given.id);
  const old = person?.events.find(({ id }) => id === given.id);
  if (!person || !old) return 'refused';
  const step = asCarriedOut(given, old);

  if (person === world.find(step)) {
    if (!step.click) replace(person, old, patched(old, step, now));
    else if (editByLink(person, old, step, step, now) === 'button') return 'button';
    forwardEdit(world, person, old, step, now);
    return 'ok';
  }

  // Under a former name, a link's withdrawals still reach the person, and nothing else does.
  if (!step.click || world.heirOf(step.name) !== person) return 'refused';
  const choices = withdrawalsIn(step.choices);
  if (!isEmpty(choices)) return editByLink(person, old, { choices, confirms: false }, step, now);
  if (!step.confirms || !isEmpty(grantsIn(old.choices))) return 'refused';
  return editByLink(person, old, { choices, confirms: true }, step, now);
}
