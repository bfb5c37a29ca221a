import { apply } from '../model/rules';
import {
  type Choices,
  type Choose,
  type Click,
  type Door,
  type Regulation,
  type Step,
  TOPICS,
  type Topic,
  type Who,
  forDevices,
  grantsIn,
  isEmpty,
  only,
} from '../model/steps';
import { World } from '../model/world';
import { Dice } from './dice';
import { FUTURE, MOMENTS, RECEIPTS_FROM, ROUND } from './timeline';

/** So few that they keep meeting: a name is given up, used in old mail, and taken by somebody else. */
export const NAMES = ['ana', 'ben', 'cho'] as const;
export const DEVICES = ['phone', 'tablet'] as const;

const ROUNDS = 28;
/** Bounds the search for an order that explains a history. */
const MAX_ORDERS = 1500;
const WEIGHTS = { choose: 44, repeat: 12, page: 7, edit: 16, delete: 4, rename: 7, merge: 4, erase: 3, other: 7 };

/** The steps of a round are sent at the same moment, by different writers. */
export type History = Step[][];

/** It follows along in the model, so that most steps name users and events that are there. */
class Inventor {
  private readonly world = new World();
  private readonly earlier: Step[] = [];
  private readonly topics: [Topic, ...Topic[]];
  private readonly usedTimes = new Set<number>();
  private importsLeft: number;
  private round = 0;
  private ids = 0;

  constructor(private readonly dice: Dice) {
    this.topics = ['purposes/news', dice.pick(TOPICS), dice.pick(TOPICS)];
    this.importsLeft = dice.chance(30) ? 2 : 0;
  }

  history(): History {
    const history: History = [];
    for (let orders = 1; this.round < ROUNDS; this.round++) {
      const writers = 6 * orders > MAX_ORDERS ? 1 : this.dice.pick([1, 1, 1, 1, 1, 2, 2, 3] as const);
      orders *= writers === 3 ? 6 : writers;
      const drawn = Array.from({ length: writers }, () => this.step());
      // The preference page reads and then writes, so beside other writers it is not one step.
      const page = drawn.find((step) => step.do === 'save' || step.do === 'leave');
      const steps = page ? [page] : drawn;
      steps.forEach((step, index) => apply(this.world, step, this.round * ROUND + RECEIPTS_FROM + index));
      this.earlier.push(...steps);
      history.push(steps);
    }
    return history;
  }

  private step(): Step {
    const { dice } = this;
    const name = this.name();
    switch (this.round < 2 ? 'choose' : dice.weighted(WEIGHTS)) {
      case 'choose':
        return this.choose();
      case 'repeat':
        return this.repeat() ?? this.choose();
      case 'page':
        return this.page(name);
      case 'edit':
        return this.edit() ?? this.choose();
      case 'delete': {
        const event = this.storedEvent();
        return event ? { do: 'delete', id: event.id, ...event.who } : this.choose();
      }
      case 'rename':
        return { do: 'rename', name, to: dice.pick(NAMES) };
      case 'merge':
        return { do: 'merge', name, other: this.someone() };
      case 'erase':
        return { do: 'erase', ...this.someone() };
      case 'other':
        if (dice.chance(50)) return { do: 'sync', name, regulation: this.regulation() };
        if (dice.chance(40)) return { do: 'create', name: dice.pick(NAMES) };
        return { do: 'overwrite', name, choices: this.choices(), regulation: this.regulation() };
    }
  }

  /** Mostly one that somebody has or had. */
  private name(): string {
    const known = this.world.people.flatMap(({ name, formerNames }) => [name ?? [], formerNames].flat());
    return (this.dice.chance(80) ? this.dice.pick(known) : undefined) ?? this.dice.pick(NAMES);
  }

  private someone(): Who {
    return this.dice.chance(25) ? { device: this.dice.pick(DEVICES) } : { name: this.name() };
  }

  private regulation(): Regulation {
    return this.dice.chance(15) ? 'cpra' : 'gdpr';
  }

  private choices(): Choices {
    const choices: Choices = {};
    do {
      const topic = this.dice.pick(this.topics);
      if (topic === 'topics/news') choices[topic] = this.dice.pick(['cars', 'boats', null] as const);
      else choices[topic] = !topic.startsWith('vendors') && this.dice.chance(8) ? null : this.dice.chance(50);
    } while (this.dice.chance(35));
    return choices;
  }

  /** Long ago, between two rounds, or the very time of an earlier event under the same ID. */
  private pastTime({ name, device }: Who): number {
    const twin = this.dice.pick(this.earlier);
    if (twin?.do === 'choose' && twin.name === name && twin.device === device && twin.skewMs === undefined) {
      if (twin.createdAt !== undefined && twin.createdAt < FUTURE) return twin.createdAt;
    }
    const recent = Math.max(0, this.round - this.dice.below(5)) * ROUND + this.dice.below(MOMENTS);
    let time = this.dice.chance(65) ? recent : undefined;
    while (time === undefined || this.usedTimes.has(time)) time = -1 - this.dice.below(1000);
    this.usedTimes.add(time);
    return time;
  }

  private click(issuedIn: number): Click {
    if (this.dice.chance(50)) return { kind: 'digest', ...this.use() };
    return {
      kind: 'pre-authorized',
      ...this.use(),
      issuedAt: issuedIn * ROUND + MOMENTS,
      isShort: this.dice.chance(50),
    };
  }

  private use(): Pick<Click, 'method' | 'seenAt'> {
    const method = this.dice.weighted<Click['method']>({ GET: 5, POST: 3, 'one-click': 3 });
    return { method, seenAt: method === 'POST' && this.dice.chance(75) ? this.seenAt() : undefined };
  }

  /** A page was opened just now, or has been left in a tab. */
  private seenAt(): number {
    return Math.max(0, this.round - this.dice.pick([0, 0, 1, 4] as const)) * ROUND + MOMENTS - 1;
  }

  private page(name: string): Step {
    const { dice } = this;
    const sent = dice.chance(35) ? dice.pick(this.earlier.filter((step) => step.do === 'save')) : undefined;
    if (sent) return sent;
    const regulation = this.regulation();
    if (dice.chance(35)) return { do: 'leave', name, regulation, isOneClick: dice.chance(50) };
    const choices = { 'purposes/news': dice.chance(70), ...(dice.chance(30) && { 'purposes/ads': dice.chance(50) }) };
    return { do: 'save', name, regulation, id: `e${++this.ids}`, seenAt: this.seenAt(), choices };
  }

  private choose(): Choose {
    const { dice } = this;
    const door = dice.weighted<Door>({ api: 7, link: 6, token: 3, device: 4, import: this.importsLeft > 0 ? 2 : 0 });
    const who: Who = door === 'link' || door === 'token' ? { name: this.name() } : this.someone();
    if (door !== 'link' && dice.chance(door === 'token' ? 10 : 25)) who.device = dice.pick(DEVICES);

    const step: Choose = { do: 'choose', door, ...who, choices: this.choices(), regulation: this.regulation() };
    if (door !== 'link' || dice.chance(50)) step.id = `e${++this.ids}`;
    if (door === 'device') return this.onDevice(step);

    if (door === 'import' || dice.chance(35)) step.createdAt = this.pastTime(who);
    else if (dice.chance(8)) step.createdAt = FUTURE;
    if (door === 'import') this.importsLeft--;
    // A link is some rounds old when it is used, but not older than the date in it.
    const datedIn = step.createdAt === FUTURE ? 0 : Math.floor((step.createdAt ?? 0) / ROUND);
    if (door === 'link') step.click = this.click(Math.max(0, datedIn, this.round - dice.below(8)));
    else if (!(who.name && who.device) && dice.chance(isEmpty(grantsIn(step.choices)) ? 5 : 30)) step.isPending = true;
    return step;
  }

  private onDevice(step: Choose): Choose {
    const usable = forDevices(step.choices);
    const choices = isEmpty(usable) ? { 'purposes/news': this.dice.chance(50) } : usable;
    const stale = only(forDevices(grantsIn(this.choices())), (_value, topic) => !(topic in choices));
    const event = { ...step, choices, stale, createdAt: this.pastTime(step) };
    // A choice's age includes the time that the request takes, so only a day of its own keeps its order certain.
    if (this.dice.chance(25)) return { ...event, createdAt: -1000 - this.ids, skewMs: this.dice.below(2e7) - 1e7 };
    return event;
  }

  /** A retry, or a link that is opened again. */
  private repeat(): Step | undefined {
    const links = this.earlier.filter((step) => 'click' in step);
    const step = this.dice.pick(this.dice.chance(65) ? links : this.earlier);
    if (step?.do === 'choose' && step.door === 'import') return undefined;
    if (!step || !('click' in step) || !step.click) return step;
    const isReload = step.click.seenAt !== undefined && this.dice.chance(60);
    return isReload ? step : { ...step, click: { ...step.click, ...this.use() } };
  }

  private storedEvent(): { id: string; isPending: boolean; who: Who; formerName?: string } | undefined {
    const events = this.world.people.flatMap(({ name, devices: [device], formerNames, events }) =>
      events.flatMap(({ id, countsFrom }) => {
        const who = name === undefined ? { device } : { name };
        return id === undefined ? [] : [{ id, isPending: countsFrom === null, who, formerName: formerNames.at(-1) }];
      }),
    );
    const pending = this.dice.chance(50) ? this.dice.pick(events.filter(({ isPending }) => isPending)) : undefined;
    return pending ?? this.dice.pick(events);
  }

  private edit(): Step | undefined {
    const event = this.storedEvent();
    if (!event) return undefined;
    const confirms = this.dice.chance(event.isPending ? 80 : 15);
    const choices = confirms && this.dice.chance(80) ? {} : this.choices();
    const step = { do: 'edit', id: event.id, ...event.who, choices, confirms } as const;
    if (step.name === undefined || this.dice.chance(35)) return step;

    const name = this.dice.chance(40) ? (event.formerName ?? step.name) : step.name;
    return { ...step, name, click: this.click(this.round) };
  }
}

export const invent = (seed: string): History => new Inventor(new Dice(seed)).history();

/** Without what earlier releases do otherwise, for a run in which their replicas answer too. */
export function forAnyRelease(history: History): History {
  const plain = (step: Step): Step[] => {
    if (step.do === 'save' || step.do === 'leave') return [];
    if (!('click' in step) || !step.click) return [step];
    const { kind, method, issuedAt } = step.click;
    return [{ ...step, click: { kind, method: method === 'GET' ? 'GET' : 'POST', issuedAt } }];
  };
  return history.map((steps) => steps.flatMap(plain));
}
