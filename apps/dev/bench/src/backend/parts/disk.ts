import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type Stack, runSql, waitFor } from '@assent/test-stack';
import type { Installation } from '../installation';
import { countRows } from '../count-rows';
import type { Lab } from '../lab';
import { type Workload, load } from '../load';
import { WIDTHS, populate } from '../population';
import type { Report } from '../report';
import { Sink } from '../sink';

/** What the evidence adds to the record and its deliveries is shown apart. */
const EVIDENCE = /^consents\.(history|log)/;
const USERS = 500;
const MIN_EVENTS = 1500;
const EVENTS_AT_A_TIME = 50;

/** Bytes, by table and for the stream. A table counts with its indexes and its out-of-line values. */
type Sizes = Map<string, number>;

function streamFiles({ server }: Installation): string[] {
  const store = join((server as Stack).folder.path, 'nats');
  return readdirSync(store, { recursive: true, encoding: 'utf8' }).map((name) => join(store, name));
}

/**
 * NATS compresses a block of some megabytes only when it is full, so the stream's size goes up and down like a saw.
 * Sizes can be compared just after a new block was begun.
 */
async function writeUntilNewBlock(assent: Installation, writes: Workload, atLeast: number): Promise<void> {
  const blocks = (): number => streamFiles(assent).filter((file) => file.endsWith('.blk')).length;
  const write = async (count: number): Promise<void> => {
    const { errors } = await load(writes, { seconds: 300, count, connections: 16 });
    if (errors > 0) throw new Error('A write failed');
    await assent.relayed();
  };
  await write(atLeast);
  for (const before = blocks(); blocks() === before;) await write(EVENTS_AT_A_TIME);
  const pending = "webhooks.deliveries WHERE status = 'pending'";
  await waitFor('the deliveries', async () => (await countRows(assent.databaseUrl, pending)) === 0, 300_000);
}

async function sizesOf(assent: Installation): Promise<Sizes> {
  const tables = await runSql<{ name: string; bytes: number }>(
    assent.databaseUrl,
    `SELECT relid::regclass::text AS name, pg_total_relation_size(relid)::float8 AS bytes FROM pg_stat_user_tables`,
  );
  const stream = streamFiles(assent).reduce(
    (sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0),
    0,
  );
  return new Map(tables.map(({ name, bytes }) => [name, bytes])).set("the stream's files", stream);
}

async function compactedSizesOf(assent: Installation): Promise<Sizes> {
  await runSql(assent.databaseUrl, 'VACUUM FULL');
  return sizesOf(assent);
}

function kbPerEvent(before: Sizes, after: Sizes, events: number): [name: string, kb: number][] {
  return [...after].map(([name, bytes]) => [name, (bytes - (before.get(name) ?? 0)) / 1000 / events]);
}

const total = (growth: [string, number][]): number => growth.reduce((sum, [, kb]) => sum + kb, 0);

export async function measureDisk(lab: Lab, report: Report): Promise<void> {
  for (const width of WIDTHS) {
    report.section(`Disk for an event with one webhook: ${width} users`);
    const assent = await lab.assent('assent start');
    const { writes } = await populate(assent, width, USERS);
    let arrivals = 0;
    await assent.api.addWebhook(lab.keep(await Sink.start(200, () => arrivals++)).url);

    await writeUntilNewBlock(assent, writes, 0);
    const [before, skipped] = [await compactedSizesOf(assent), writes.acknowledged];
    await writeUntilNewBlock(assent, writes, MIN_EVENTS);
    const events = writes.acknowledged - skipped;

    const growth = kbPerEvent(before, await sizesOf(assent), events);
    for (const [name, kb] of growth.toSorted((a, b) => b[1] - a[1])) {
      if (kb >= 0.05) report.line(`  ${name}`, `${kb.toFixed(2)} KB`);
    }
    const live = total(kbPerEvent(before, await compactedSizesOf(assent), events));
    report.line(
      `In all, over ${events} events`,
      `${total(growth).toFixed(2)} KB, or ${live.toFixed(2)} KB without dead rows`,
    );
    report.stored('Webhooks', 2 * writes.acknowledged, arrivals);
    const evidence = total(growth.filter(([name]) => EVIDENCE.test(name)));
    report.line('Of that, the history and its log', `${evidence.toFixed(2)} KB`);
    report.figure(`Disk for a ${width} user's event without them, in KB`, total(growth) - evidence);
    await lab.clear();
  }
}
