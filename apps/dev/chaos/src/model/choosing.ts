// New events: who they are about, and when they count.
import { merge } from './merging';
import {
  type Answer,
  type Choices,
  type Choose,
  type Regulation,
  grantsIn,
  isEmpty,
  isWithdrawal,
  satisfies,
  topicsIn,
  withdrawalsIn,
} from './steps';
import { type NewEvent, type Person, type World, standingOf, statusOf, store } from './world';

export function agrees(person: Person, regulation: Regulation, choices: Choices): boolean {
  const status = statusOf(person, regulation);
  return topicsIn(choices).every((topic) => satisfies(status[topic], choices[topic]));
}

/** Whether this would grant something that the person has withdrawn after `time`, or at that time but after `arrival`. */
export function undoesWithdrawal(
  person: Person,
  regulation: Regulation,
  choices: Choices,
  time = Infinity,
  arrival = Infinity,
): boolean {
  const standing = standingOf(person, regulation);
  return topicsIn(grantsIn(choices)).some((topic) => {
    const choice = standing[topic];
    if (!choice || !isWithdrawal(choice.value)) return false;
    return choice.since > time || (choice.since === time && choice.arrivedAt > arrival);
  });
}

/** Whether a form whose page knew of the choices up to `seenAt` would grant in place of a later one. */
export function isOutdated(
  person: Person | undefined,
  regulation: Regulation,
  choices: Choices,
  seenAt = Infinity,
): boolean {
  const standing = person ? standingOf(person, regulation) : {};
  return topicsIn(grantsIn(choices)).some((topic) => {
    const choice = standing[topic];
    return choice !== undefined && choice.value !== choices[topic] && choice.since > seenAt;
  });
}

/** One-click never grants. The refusals of a mixed link are an event of their own. */
export function asCarriedOut(step: Choose): Choose {
  if (step.click?.method !== 'one-click' || isEmpty(grantsIn(step.choices))) return step;
  return { ...step, id: undefined, choices: withdrawalsIn(step.choices) };
}

/** How a link is used is no part of its event. */
const requestOf = ({ click, ...step }: Choose): string => JSON.stringify(step);

function eventFor(step: Choose, now: number): NewEvent {
  const { id, door, choices, regulation, createdAt = now } = step;
  const madeAt = Math.min(createdAt, now);
  const refusesNow = (door === 'link' || door === 'token') && !isEmpty(withdrawalsIn(choices));
  return {
    id: door === 'device' ? undefined : id,
    request: id && requestOf(step),
    choices,
    regulation,
    madeAt,
    countsFrom: step.isPending ? null : madeAt,
    refusedAt: refusesNow ? { '*': now } : {},
  };
}

interface Route {
  /** Who gets the event, if they exist yet. */
  person?: Person;
  choices: Choices;
  /** The name is a former one, and the event goes to its heir instead. */
  isDiverted?: boolean;
  /** The heir of the name, who gets a copy. */
  alsoTo?: Person;
}

/** A former name may be a stranger's by now, so its heir gets withdrawals and nothing else. */
function routeOf(world: World, step: Choose): Route {
  const [named, heir] = [world.find(step), world.heirOf(step.name)];
  const withdrawals = withdrawalsIn(step.choices);
  const isByPerson = step.door !== 'api' && step.door !== 'import';
  if (heir && !named && isByPerson && !isEmpty(withdrawals))
    return { person: heir, choices: withdrawals, isDiverted: true };

  const isCopied = heir !== named && isEmpty(grantsIn(step.choices)) && !step.isPending;
  return { person: named, choices: step.choices, alsoTo: isCopied ? heir : undefined };
}

/** A link that was used before does nothing if its choices stand. Otherwise only the person may repeat them. */
function repeatLink(world: World, { person, alsoTo, choices }: Route, step: Choose, now: number): Answer {
  const { regulation } = step;
  const differs = (each?: Person): each is Person => each !== undefined && !agrees(each, regulation, choices);
  if (!differs(person) && !differs(alsoTo)) return 'ok';
  if (step.click?.method === 'GET' || isOutdated(person, regulation, choices, step.click?.seenAt)) return 'button';

  if (differs(person)) store(person, now, { regulation, choices });
  if (alsoTo) store(alsoTo, now, { regulation, choices });
  if (!isEmpty(grantsIn(choices))) world.take(step.name);
  return 'ok';
}

/** The user whom an event names, who is created, named or merged if need be. */
function identify(world: World, step: Choose, now: number): Person {
  const holder = world.find({ device: step.device });
  const anonymous = holder?.name === undefined ? holder : undefined;
  const person = world.find(step) ?? anonymous ?? world.add();
  if (anonymous && anonymous !== person) merge(world, person, anonymous, now);
  person.name ??= step.name;
  if (step.device !== undefined && !holder && step.door !== 'token') person.devices = [...person.devices, step.device];
  return person;
}

function isForbidden(world: World, step: Choose): boolean {
  const holder = world.find({ device: step.device });
  if (step.door === 'token')
    return holder !== undefined && ![world.find(step), world.heirOf(step.name)].includes(holder);
  return step.door === 'device' && step.name === undefined && holder?.name !== undefined;
}

export function choose(world: World, given: Choose, now: number): Answer {
  const step = asCarriedOut(given);
  if (isEmpty(step.choices)) return 'ok';
  const route = routeOf(world, step);
  const request = requestOf(step);
  const isRepeat = world.people.some(({ events }) => events.some((event) => event.request === request));
  if (isRepeat && step.door === 'device') return 'ok';
  if (isForbidden(world, step)) return 'refused';
  if (isRepeat) return step.click ? repeatLink(world, route, step, now) : 'ok';
  if (world.ownerOf(step.id)) return 'refused';

  const { person, choices, isDiverted, alsoTo } = route;
  const mayBeScanner = person && step.click?.method === 'GET';
  // A digest link with no date of its own may be older than any refusal.
  const sentAt = step.click?.issuedAt ?? ((step.createdAt ?? Infinity) <= now ? Infinity : -Infinity);
  if (mayBeScanner && undoesWithdrawal(person, step.regulation, choices, sentAt)) return 'button';
  if (isOutdated(person, step.regulation, choices, step.click?.seenAt)) return 'button';

  const event = { ...eventFor(step, now), choices };
  store(isDiverted && person ? person : identify(world, step, now), now, event);
  if (alsoTo) store(alsoTo, now, { ...event, id: undefined, request: undefined });
  if (!isEmpty(grantsIn(choices))) world.take(step.name);
  return 'ok';
}
