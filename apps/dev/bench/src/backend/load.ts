import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../measure';
import { Connection, type Request, type Response } from './connection';

export const CONNECTIONS = 64;

/** One kind of request to one server. */
export class Workload {
  /** Both count on through warm-ups and rounds, to be held against the database afterwards. */
  sent = 0;
  acknowledged = 0;

  constructor(
    readonly url: string,
    readonly request: (n: number) => Request,
    readonly isGood: (response: Response) => boolean = ({ status }) => status === 200,
    /** Waits for the background work that the requests caused, so that it does not slow the next measurement. */
    readonly settle?: () => Promise<unknown>,
  ) {}
}

export interface Measurement {
  perSecond: number;
  p99Ms: number;
  slowestMs: number;
  errors: number;
}

export interface LoadOptions {
  seconds: number;
  /** Stop after this many, if the time allows. */
  count?: number;
  /** Stop when this has ended. */
  until?: Promise<unknown>;
  connections?: number;
  /** Send at this steady rate. Default: each connection sends again as soon as it is answered. */
  perSecond?: number;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

export async function load(
  workload: Workload,
  { seconds, count = Infinity, until, connections: length = CONNECTIONS, perSecond }: LoadOptions,
): Promise<Measurement> {
  const port = Number(new URL(workload.url).port);
  const connections = await Promise.all(Array.from({ length }, () => Connection.open(port)));
  const latencies: number[] = [];
  const startedAt = performance.now();
  let [started, errors] = [0, 0];
  const stop = (): number => (count = 0);
  until?.then(stop, stop);

  async function keepSending(connection: Connection): Promise<void> {
    while (performance.now() - startedAt < seconds * 1000 && started < count) {
      // At a steady rate, latency counts from when a request was due, so that a stall is not hidden.
      const dueAt = perSecond ? startedAt + (started * 1000) / perSecond : performance.now();
      started++;
      if (dueAt > performance.now()) await sleep(dueAt - performance.now());
      const response = await connection.send(workload.request(workload.sent++));
      if (workload.isGood(response)) latencies.push(performance.now() - dueAt);
      else if (errors++ === 0) console.error(response.text.slice(0, 600));
    }
  }

  await Promise.all(
    connections.map((connection) =>
      keepSending(connection)
        .catch(() => errors++)
        .finally(() => connection.close()),
    ),
  );
  workload.acknowledged += latencies.length;
  return {
    perSecond: (latencies.length * 1000) / (performance.now() - startedAt),
    p99Ms: percentile(latencies, 0.99),
    slowestMs: percentile(latencies, 1),
    errors,
  };
}

export interface Timing {
  warmUpSeconds: number;
  roundSeconds: number;
  rounds: number;
}

/** Warms each workload up, then takes them in turn for several rounds, so that drift hits all alike. Gives medians. */
export async function alternate<Name extends string>(
  workloads: Record<Name, Workload>,
  { warmUpSeconds, roundSeconds, rounds }: Timing,
  connections = CONNECTIONS,
): Promise<Record<Name, Measurement>> {
  const entries = Object.entries<Workload>(workloads).map(([name, workload]) => ({
    name,
    workload,
    all: [] as Measurement[],
  }));
  for (let round = 0; round <= rounds; round++) {
    for (const { workload, all } of entries) {
      all.push(await load(workload, { seconds: round === 0 ? warmUpSeconds : roundSeconds, connections }));
      await workload.settle?.();
    }
  }

  const summarize = (all: Measurement[]): Measurement => ({
    perSecond: median(all.slice(1).map(({ perSecond }) => perSecond)),
    p99Ms: median(all.slice(1).map(({ p99Ms }) => p99Ms)),
    slowestMs: Math.max(...all.slice(1).map(({ slowestMs }) => slowestMs)),
    errors: all.reduce((sum, { errors }) => sum + errors, 0),
  });
  return Object.fromEntries(entries.map(({ name, all }) => [name, summarize(all)])) as Record<Name, Measurement>;
}
