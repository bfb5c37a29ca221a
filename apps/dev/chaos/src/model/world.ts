import {
  type Choices,
  REGULATIONS,
  type Regulation,
  type Topic,
  type View,
  type Views,
  type Who,
  isWithdrawal,
  itemOf,
  only,
  topicsIn,
} from './steps';

export interface Event {
  /** Its person had a name when it was stored. */
  isNamed: boolean;
  /** Missing if Assent named it. */
  readonly id?: string;
  /** The request that made it, to tell a retry from another event with the same ID. */
  readonly request?: string;
  readonly regulation: Regulation;
  readonly choices: Choices;
  /** Its date, or its receipt if that is earlier. */
  readonly madeAt: number;
  /** `null` while it is pending. */
  readonly countsFrom: number | null;
  /** Settles ties. */
  readonly arrivedAt: number;
  /** For withdrawals that the person made later than the event's date. By item, or `*` for all. */
  readonly refusedAt: Partial<Record<string, number>>;
}

export interface Person {
  name?: string;
  devices: string[];
  /** Under which their withdrawals still reach them. */
  formerNames: string[];
  events: Event[];
}

export type Standing = Partial<Record<Topic, { value: Choices[Topic]; since: number; arrivedAt: number }>>;

/** The plainest reading of the manual: replay everything, each choice at its own time. */
export function standingOf(person: Person, regulation: Regulation): Standing {
  const made = person.events.flatMap(({ choices, countsFrom, arrivedAt, refusedAt, ...event }) => {
    if (countsFrom === null || event.regulation !== regulation) return [];
    return topicsIn(choices).map((topic) => {
      const value = choices[topic];
      const later = isWithdrawal(value) ? [refusedAt[itemOf(topic)], refusedAt['*']] : [];
      return { topic, value, since: Math.max(countsFrom, ...later.map((time) => time ?? countsFrom)), arrivedAt };
    });
  });
  made.sort((a, b) => a.since - b.since || a.arrivedAt - b.arrivedAt);
  return Object.fromEntries(made.map(({ topic, ...choice }) => [topic, choice]));
}

export type NewEvent = Pick<Event, 'choices' | 'regulation'> & Partial<Event>;

export function store(person: Person, now: number, event: NewEvent): void {
  person.events = [
    ...person.events,
    { madeAt: now, countsFrom: now, arrivedAt: now, refusedAt: {}, isNamed: person.name !== undefined, ...event },
  ];
}

export function statusOf(person: Person, regulation: Regulation): Choices {
  const values = Object.entries(standingOf(person, regulation)).map(([topic, { value }]) => [topic, value] as const);
  return only(Object.fromEntries(values), (value) => value !== null);
}

/** Everything that one organization knows about a few people. */
export class World {
  constructor(public people: Person[] = []) {}

  /** The rules replace a person's lists and never change them, so copies can share those. */
  copy(): World {
    return new World(this.people.map((person) => ({ ...person })));
  }

  /** By name if there is one. Former names find nobody. */
  find({ name, device }: Who): Person | undefined {
    return this.people.find((person) =>
      name === undefined ? device !== undefined && person.devices.includes(device) : person.name === name,
    );
  }

  /** Who last went by this name, if nobody has taken it since. */
  heirOf(name: string | undefined): Person | undefined {
    return this.people.find(({ formerNames }) => name !== undefined && formerNames.includes(name));
  }

  take(name: string | undefined): void {
    const heir = this.heirOf(name);
    if (heir) heir.formerNames = heir.formerNames.filter((former) => former !== name);
  }

  bequeath(name: string | undefined, heir: Person): void {
    this.take(name);
    if (name !== undefined) heir.formerNames = [...heir.formerNames, name];
  }

  ownerOf(eventId: string | undefined): Person | undefined {
    return this.people.find(({ events }) => eventId !== undefined && events.some(({ id }) => id === eventId));
  }

  add(): Person {
    const person = { devices: [], formerNames: [], events: [] };
    this.people.push(person);
    return person;
  }

  remove(person: Person): void {
    this.people = this.people.filter((other) => other !== person);
  }

  views(withEvents: boolean): Views {
    const views: Views = {};
    for (const person of this.people) {
      const statuses = Object.fromEntries(REGULATIONS.map((regulation) => [regulation, statusOf(person, regulation)]));
      const view: View = { name: person.name ?? null, statuses: statuses as View['statuses'] };
      if (withEvents) view.events = person.events.map(({ id }) => id ?? '?').sort();
      for (const key of [person.name, ...person.devices]) if (key !== undefined) views[key] = view;
    }
    return views;
  }
}
