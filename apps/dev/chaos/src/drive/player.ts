import { setTimeout as sleep } from 'node:timers/promises';
import type { History } from '../histories/invent';
import { RECEIPTS_FROM, ROUND, Timeline } from '../histories/timeline';
import type { Call, Round } from '../model/explain';
import type { Choose, Edit, Step } from '../model/steps';
import { Doors } from './doors';
import { type Gateways, Outage } from './gateways';
import { type StoredUser, look } from './look';
import type { Organization } from './organization';

/** The manual's limit for a request, after which one that has not begun is abandoned. */
const DEADLINE_MS = 10_200;
const MAX_ATTEMPTS = 15;

/** Counts what is answered, by kind. */
export class Tally {
  total = 0;
  readonly kinds = new Map<string, number>();

  add({ step, answer }: Call): void {
    const click = 'click' in step ? step.click : undefined;
    const door = click
      ? click.method === 'one-click'
        ? 'one-click'
        : `${click.isShort ? 'short' : click.kind} link`
      : step.do === 'choose'
        ? step.door
        : undefined;
    const kind = answer === 'refused' || answer === 'button' ? `(${answer})` : step.do + (door ? ` by ${door}` : '');
    this.kinds.set(kind, (this.kinds.get(kind) ?? 0) + 1);
    this.total++;
  }
}

const isPreAuthorized = (step: Step): step is Choose | Edit => 'click' in step && step.click?.kind === 'pre-authorized';

/** Plays one history against Assent, and notes all that a client can know of it. */
export class Player {
  readonly rounds: Round[] = [];
  /** As they are at the end. */
  users: StoredUser[] = [];
  /** It is sitting out an outage, or waiting for an import, and puts no load on Assent. */
  isIdle = false;
  private readonly timeline = new Timeline();
  private readonly doors: Doors;

  constructor(
    readonly tag: string,
    organization: Organization,
    private readonly gateways: Gateways,
    private readonly tally: Tally,
  ) {
    this.doors = new Doors(organization, gateways, this.timeline, tag);
  }

  async play(history: History, roundsPerLook: number): Promise<void> {
    const links = history.flat().filter(isPreAuthorized);
    for (const [index, planned] of history.entries()) {
      await this.timeline.beginRound();
      const dueIn = (link: Choose | Edit): number => Math.floor((link.click?.issuedAt ?? 0) / ROUND);
      for (const link of links) if (dueIn(link) === index) await this.doors.issue(link);
      const steps = await Promise.all(planned.map((step) => this.usable(step)));
      await this.untilAnswered(steps, index * ROUND + RECEIPTS_FROM);

      const isLast = index === history.length - 1;
      if (!isLast && (steps.length === 0 || (index + 1) % roundsPerLook > 0)) continue;
      const { views, users } = await look(this.doors, this.gateways, isLast || roundsPerLook === 1);
      (this.rounds.at(-1) as Round).shown = views;
      this.users = users;
    }
  }

  /** Where Assent will not make a link, a digest link takes its place. */
  private async usable(step: Step): Promise<Step> {
    if (!isPreAuthorized(step) || !step.click || (await this.doors.issue(step))) return step;
    return { ...step, click: { kind: 'digest', method: step.click.method, seenAt: step.click.seenAt } };
  }

  private async untilAnswered(steps: Step[], at: number, attempts = 1): Promise<void> {
    // A link's time of issue must lie before its round's requests, to the millisecond.
    await sleep(2);
    const calls: Call[] = [];
    const attempt = async (step: Step): Promise<void> => {
      try {
        const call = { step, answer: await this.doors.perform(step) };
        calls.push(call);
        this.tally.add(call);
      } catch (error) {
        if (!(error instanceof Outage)) throw error;
        calls.push({ step });
      }
    };
    this.isIdle = steps.some((step) => step.do === 'choose' && step.door === 'import');
    await Promise.all(steps.map(attempt));
    this.rounds.push({ at, calls });

    const unanswered = calls.filter(({ answer }) => answer === undefined).map(({ step }) => step);
    this.isIdle = unanswered.length > 0;
    if (!this.isIdle) return;
    if (attempts === MAX_ATTEMPTS) throw new Error(`A request keeps failing: ${this.gateways.lastFailure.text}`);
    // Until then the request may still be carried out, and would overlap with whatever came next.
    await sleep(DEADLINE_MS);
    await this.untilAnswered(unanswered, at + 10, attempts + 1);
  }
}
