import { waitFor } from '@assent/test-stack';
import { median } from '../../measure';
import type { Installation } from '../installation';
import { countRows } from '../count-rows';
import type { Lab } from '../lab';
import { type LoadOptions, type Measurement, type Workload, load, percentile } from '../load';
import type { Report } from '../report';
import { Sink } from '../sink';
import { fill } from './rates';

/** A run holds if what is still undelivered when it ends arrives within this time. */
const MAX_DRAIN_MS = 1000;
const SHARES_OF_CAPACITY = [0.9, 0.75, 0.6, 0.45, 0.3];

interface Run extends Measurement {
  /** From the last acknowledgement to the last arrival. */
  drainMs: number;
  /** From an event's receipt, which is before its commit, to the receiver. */
  deliveryP99Ms: number;
}

/** Writes to an Assent that has one webhook, subscribed to everything. */
class Subscribed {
  arrivals = 0;
  errors = 0;
  private delaysMs: number[] = [];
  private lastArrivalAt = 0;

  constructor(
    private readonly assent: Installation,
    private readonly writes: Workload,
  ) {}

  receive(text: string): void {
    this.arrivals++;
    this.lastArrivalAt = Date.now();
    this.delaysMs.push(this.lastArrivalAt - Date.parse(/"updated_at":"([^"]+)"/.exec(text)?.[1] ?? ''));
  }

  async run(options: LoadOptions): Promise<Run> {
    this.delaysMs = [];
    const measurement = await load(this.writes, options);
    const endedAt = Date.now();
    this.errors += measurement.errors;
    await this.assent.relayed();
    await waitFor(
      'the deliveries',
      async () => (await countRows(this.assent.databaseUrl, 'webhooks.lanes')) === 0,
      300_000,
    );
    return { ...measurement, drainMs: this.lastArrivalAt - endedAt, deliveryP99Ms: percentile(this.delaysMs, 0.99) };
  }

  /** Flat out, if deliveries keep up with that. Otherwise the time until both are done gives a rate to start from. */
  async highestSteady(seconds: number): Promise<Run> {
    const flatOut = await this.run({ seconds });
    if (flatOut.drainMs < MAX_DRAIN_MS) return flatOut;

    const capacity = flatOut.perSecond / (1 + flatOut.drainMs / (1000 * seconds));
    for (const share of SHARES_OF_CAPACITY) {
      const run = await this.run({ seconds, perSecond: capacity * share });
      if (run.drainMs < MAX_DRAIN_MS) return run;
    }
    throw new Error('The backlog grew at every rate that was tried');
  }
}

function middle<M extends Measurement>(runs: M[]): M {
  const rate = median(runs.map(({ perSecond }) => perSecond));
  return runs.find(({ perSecond }) => perSecond === rate) as M;
}

export async function measureWebhooks(lab: Lab, report: Report): Promise<void> {
  const seconds = lab.pace.stretchSeconds;
  report.section('One webhook, subscribed to everything: assent start');
  const assent = await lab.assent('assent start');
  const writes = assent.writes();
  await fill(writes);
  await assent.relayed();
  const changesBefore = await countRows(assent.databaseUrl, 'consents.outbox');

  const peer = await lab.peer();
  await fill(peer.writes);
  const subscribed = new Subscribed(assent, writes);
  await assent.api.addWebhook(lab.keep(await Sink.start(200, (text) => subscribed.receive(text))).url);
  await subscribed.run({ seconds });

  const [ours, theirs]: [Run[], Measurement[]] = [[], []];
  for (let round = 0; round < lab.pace.rounds; round++) {
    theirs.push(await load(peer.writes, { seconds }));
    ours.push(await subscribed.highestSteady(seconds));
  }
  const full = middle(ours);
  const half = await subscribed.run({ seconds, perSecond: full.perSecond / 2 });

  for (const [label, run] of Object.entries({ 'Steady writes': full, 'Half of that': half })) {
    report.measurement(label, { ...run, errors: subscribed.errors });
    report.line(
      '  to the receiver',
      `p99 ${run.deliveryP99Ms} ms; the last came ${run.drainMs} ms after the load ended`,
    );
  }
  report.stored('Events', assent.acknowledged, await assent.storedEvents());
  report.stored(
    'Webhooks',
    (await countRows(assent.databaseUrl, 'consents.outbox')) - changesBefore,
    subscribed.arrivals,
  );

  report.measurement('c15t writes, with no webhooks', middle(theirs));
  report.figure("Writes with a webhook, against the peer's without", full.perSecond / middle(theirs).perSecond);
  report.figure('p99 to the receiver at half that load, in ms', half.deliveryP99Ms);
}
