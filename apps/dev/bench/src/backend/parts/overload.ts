import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../measure';
import { Flood } from '../flood';
import type { Lab } from '../lab';
import { load, percentile } from '../load';
import { HEAD_START_MS, Neighbour } from '../neighbour';
import type { Report } from '../report';
import { peaks } from '../resident-memory';
import { fill } from './rates';

const TIMES_CAPACITY = 4;
/** Well over what a gateway admits for one organization, so that there is always one free to be refused on. */
const CONNECTIONS = 3000;

const spread = (latencies: number[]): string =>
  latencies.length === 0
    ? ''
    : `median ${median(latencies).toFixed(0)} ms, p99 ${percentile(latencies, 0.99).toFixed(0)} ms`;

export async function measureOverload(lab: Lab, report: Report): Promise<void> {
  report.section(`Writes at ${TIMES_CAPACITY} times capacity: assent start`);
  const assent = await lab.assent('assent start');
  const peakMb = async (work: Promise<unknown>): Promise<number> =>
    Math.max(...(await peaks(assent, () => work)).values());
  const writes = assent.writes();
  await fill(writes);
  await load(writes, { seconds: lab.pace.warmUpSeconds });
  const neighbour = await Neighbour.of(assent);

  const atCapacity = load(writes, { seconds: lab.pace.stretchSeconds });
  const [capacity, usualMb] = await Promise.all([atCapacity, peakMb(atCapacity)]);
  report.measurement('Capacity', capacity);
  await assent.relayed();

  // Three stretches, which as a rule outlast a request's deadline: a queue with no bound would show by then.
  const seconds = 3 * lab.pace.stretchSeconds;
  const prepared = await Flood.prepare(writes, CONNECTIONS);
  const flood = sleep(HEAD_START_MS).then(() => prepared.run(capacity.perSecond * TIMES_CAPACITY, seconds));
  const beside = neighbour.during(flood);
  const [earlyMb, lateMb] = [await peakMb(sleep(HEAD_START_MS + seconds * 500)), await peakMb(flood)];
  const { storedMs, refusedMs, errors, unsent } = await flood;

  const due = storedMs.length + refusedMs.length + errors + unsent;
  const share = (count: number): string =>
    `${Math.round(count / seconds)
      .toLocaleString('en')
      .padStart(7)}/s   ${((100 * count) / due).toFixed(0).padStart(3)}%`;
  report.line('Stored', `${share(storedMs.length)}   ${spread(storedMs)}`);
  report.line('Refused with 503 and Retry-After', `${share(refusedMs.length)}   ${spread(refusedMs)}`);
  report.line('Not sent, with every connection waiting', share(unsent));
  report.errors('Other answers', errors);
  report.line('Memory at capacity, and in each half', [usualMb, earlyMb, lateMb].map(Math.round).join(', ') + ' MB');
  report.slowest('Another organization', await beside);
  report.storedAtLeast('Events', assent.acknowledged, await assent.storedEvents());

  report.figure('Overload: p99 of a 503, in ms', percentile(refusedMs, 0.99));
  report.figure('Overload: memory in the second half, against the first', lateMb / earlyMb);
  report.figure("Overload: a neighbour's slowest write, in ms", (await beside).slowestMs);
}
