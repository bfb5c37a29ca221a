import { waitFor } from '@assent/test-stack';
import type { Lab } from '../backend/lab';
import { type Report, whole } from '../backend/report';
import { median } from '../measure';
import { type Arrival, countMisordered, readArrival } from './arrivals';
import { type Backlog, CONCURRENCY, GraphileWorker, releaseFromAssent } from './contenders';
import { type Habits, TimedReceiver } from './timed-receiver';

interface Scenario extends Habits {
  title: string;
  /** Each gets ten deliveries. A quick run has a fifth of them. */
  users: number;
  rounds: number;
}

export const SCENARIOS = {
  instant: { title: 'answers at once', users: 5000, rounds: 3 },
  slow: { title: 'takes 100 ms', users: 200, rounds: 1, delayMs: 100 },
  failing: { title: 'fails one request in twenty', users: 500, rounds: 1, failsOneIn: 20 },
} satisfies Record<string, Scenario>;

export interface DeliveryOptions {
  scenarios?: (keyof typeof SCENARIOS)[];
  rounds?: number;
  /** The peer's slower mode is stopped after this long, and its rate is that of what it had delivered by then. */
  limitSeconds?: number;
}

interface Drain {
  arrivals: Arrival[];
  perSecond: number;
  mostAtOnce: number;
}

/** Sets a backlog going to a URL, and gives what tidies up after it. */
type Release = (url: string) => Promise<() => Promise<unknown>>;

const rateOf = (drains: Drain[]): number => median(drains.map(({ perSecond }) => perSecond));
const misorderedIn = (drains: Drain[]): number => Math.max(...drains.map(({ arrivals }) => countMisordered(arrivals)));
const arrivedIn = (drains: Drain[]): number =>
  Math.min(...drains.map(({ arrivals }) => new Set(arrivals.map(({ id }) => id)).size));

async function drain(habits: Habits, backlog: Backlog, release: Release, limitSeconds = 300): Promise<Drain> {
  const receiver = await TimedReceiver.start(habits);
  try {
    const tidyUp = await release(receiver.url);
    const stopAt = Date.now() + limitSeconds * 1000;
    const isOver = (): boolean => receiver.accepted.length >= backlog.deliveries || Date.now() > stopAt;
    await waitFor('the backlog to drain', isOver, Infinity);

    const { accepted, seconds, mostAtOnce } = receiver;
    const result = { arrivals: accepted.map(readArrival), perSecond: accepted.length / seconds, mostAtOnce };
    await tidyUp();
    return result;
  } finally {
    await receiver.stop();
  }
}

function describe(drains: Drain[], { deliveries }: Backlog, { delayMs }: Habits): string {
  return [
    `${whole(rateOf(drains)).padStart(7)}/s`,
    `${whole(misorderedIn(drains))} misordered`,
    delayMs && `at most ${drains[0]?.mostAtOnce} at once`,
    arrivedIn(drains) < deliveries && `stopped after ${whole(arrivedIn(drains))}`,
  ]
    .filter(Boolean)
    .join('   ');
}

async function measureScenario(lab: Lab, report: Report, scenario: Scenario, options: DeliveryOptions): Promise<void> {
  const { rounds = lab.quick ? 1 : scenario.rounds, limitSeconds = lab.quick ? 5 : 60 } = options;
  const users = lab.quick ? scenario.users / 5 : scenario.users;
  const backlog = { users, deliveries: 10 * users };
  report.section(
    `${whole(backlog.deliveries)} deliveries for ${whole(users)} users, ${CONCURRENCY} at once, to a receiver that ${scenario.title}`,
  );

  const assent = await lab.assent('assent start');
  const batching = await GraphileWorker.start(lab, assent, 'batched');
  const [ours, batched]: [Drain[], Drain[]] = [[], []];
  let sent: Arrival[] = [];
  for (let round = 0; round < rounds; round++) {
    ours.push(await drain(scenario, backlog, (url) => releaseFromAssent(assent, url, backlog)));
    sent = ours[round]?.arrivals ?? [];
    batched.push(await drain(scenario, backlog, (url) => batching.release(url, sent)));
    if (rounds > 1)
      report.line(
        `Round ${round + 1}`,
        `${whole(rateOf(ours.slice(-1)))}/s against ${whole(rateOf(batched.slice(-1)))}/s`,
      );
  }
  report.line('Assent', describe(ours, backlog, scenario));
  report.line('graphile-worker, batched', describe(batched, backlog, scenario));
  await lab.clear();

  const queueing = await GraphileWorker.start(lab, assent, 'a queue for each user');
  const queued = [await drain(scenario, backlog, (url) => queueing.release(url, sent), limitSeconds)];
  await lab.clear();
  report.line('graphile-worker, a queue for each user', describe(queued, backlog, scenario));
  report.stored("Assent's deliveries", backlog.deliveries, arrivedIn(ours));
  report.figure(`Misordered, if the receiver ${scenario.title}`, misorderedIn(ours), { atMost: 0 });
  // With failures, the time is that of the retry schedule.
  if (scenario.failsOneIn) return;
  const ratio = rateOf(ours) / Math.max(rateOf(batched), rateOf(queued));
  report.figure(`Against the peer's faster mode, if it ${scenario.title}`, ratio);
}

/** Drains a backlog of webhooks beside graphile-worker, on the same PostgreSQL. */
export async function measureDelivery(lab: Lab, report: Report, options: DeliveryOptions = {}): Promise<void> {
  const scenarios = options.scenarios?.map((name) => SCENARIOS[name]) ?? Object.values(SCENARIOS);
  for (const scenario of scenarios) await measureScenario(lab, report, scenario, options);
}
