import { setTimeout as sleep } from 'node:timers/promises';
import { eventWith } from '@assent/test-stack';
import { Client } from 'pg';
import type { Installation } from '../installation';
import type { Lab } from '../lab';
import { load } from '../load';
import { Flood } from '../flood';
import { HEAD_START_MS, Neighbour } from '../neighbour';
import { populate, vendorChoices } from '../population';
import type { Report } from '../report';

const HUGE_USER_VENDORS = 12_000;
const BURST = 150;
/** All but at once. */
const BURST_SECONDS = 1 / 64;
const LOCKED_WRITES_PER_SECOND = 20;

/** Gives the function that runs the trouble, and says how its own writes fared. */
type Trouble = (assent: Installation, seconds: number) => Promise<() => Promise<string>>;

/** Trouble may be refused with 503, so its writes go out as a flood, which tells refusals from errors. */
async function writesTo(
  assent: Installation,
  user: string,
  count: number,
  seconds: number,
): Promise<() => Promise<string>> {
  const writes = assent.events(
    () => user,
    (n) => eventWith({ newsletter: n % 2 === 0 }),
  );
  const flood = await Flood.prepare(writes, count);
  return async () => {
    const { storedMs, refusedMs, errors } = await flood.run(count / seconds, seconds);
    if (errors > 0) throw new Error(`${errors} writes to the user "${user}" got neither 200 nor 503`);
    return `${storedMs.length} stored, ${refusedMs.length} refused with 503`;
  };
}

const hugeUser: Trouble = async (assent) => {
  await assent.api.choose('huge', {}, { consents: { vendors: vendorChoices('huge', HUGE_USER_VENDORS) } });
  const burst = await writesTo(assent, 'huge', BURST, BURST_SECONDS);
  // Their changes are large too, and are published after the answers.
  return () => burst().finally(() => assent.relayed());
};

const lockedRow: Trouble = async (assent, seconds) => {
  await assent.api.choose('locked', { newsletter: false });
  const writes = await writesTo(assent, 'locked', LOCKED_WRITES_PER_SECOND * seconds, seconds);
  const holder = new Client(assent.databaseUrl);
  await holder.connect();
  await holder.query('BEGIN');
  const { rowCount } = await holder.query(
    "SELECT FROM consents.users WHERE organization_user_id = 'locked' FOR UPDATE",
  );
  if (rowCount !== 1) throw new Error('Found no row to lock');
  return async () => (await Promise.all([writes(), sleep(seconds * 1000).then(() => holder.end())]))[0];
};

const TROUBLES: Record<string, Trouble> = {
  'no trouble': (_assent, seconds) => Promise.resolve(() => sleep(seconds * 500, 'none')),
  '150 writes to a huge user': hugeUser,
  'a locked row': lockedRow,
};

export async function measureNeighbours(lab: Lab, report: Report): Promise<void> {
  const assent = await lab.assent('assent start');
  await load((await populate(assent, 'narrow', 500)).writes, { seconds: lab.pace.warmUpSeconds });
  await assent.relayed();
  const neighbours = [await Neighbour.of(assent), await Neighbour.of(assent, assent.api)] as const;

  for (const [name, prepare] of Object.entries(TROUBLES)) {
    report.section(`Neighbours, with ${name}: assent start`);
    const trouble = sleep(HEAD_START_MS, await prepare(assent, lab.pace.stretchSeconds)).then((begin) => begin());
    const [other, same] = await Promise.all([neighbours[0].during(trouble), neighbours[1].during(trouble)]);
    report.line("The user's own writes", await trouble);
    report.slowest('Another organization', other);
    report.slowest('Other users of the same one', same);
    report.figure(`A neighbour's slowest write, in ms (${name})`, Math.max(other.slowestMs, same.slowestMs));
  }
  report.storedAtLeast('Events', assent.acknowledged + 2, await assent.storedEvents());
}
