import { runSql } from '@assent/test-stack';
import { type Installation, userId } from '../installation';
import type { Lab } from '../lab';
import { userNumber } from '../user-numbers';
import { type Measurement, alternate } from '../load';
import type { Report } from '../report';

const EVENTS_PER_USER = 10;
/** The users with a long history, and how many of the others are set against them at a time. */
const FEW = 8;

interface Filled {
  assent: Installation;
  events: number;
  /** Those with ten events. */
  users: number;
  anyUser: (n: number) => string;
}

async function filled(lab: Lab, report: Report, events: number, longHistory = 0): Promise<Filled> {
  const assent = await lab.assent('assent start');
  const users = (events - FEW * longHistory) / EVENTS_PER_USER;
  const anyUser = (n: number): string => userId(userNumber(n, users));
  const perSecond = await assent.import(lab.folder, events, (n) =>
    n < FEW * longHistory ? `long-${n % FEW}` : anyUser(n),
  );
  report.line(`Imported ${events.toLocaleString('en')} events`, `${Math.round(perSecond).toLocaleString('en')}/s`);

  // Otherwise the import's own vacuum and checkpoint would fall into the measurement.
  await runSql(assent.databaseUrl, 'VACUUM ANALYZE');
  await runSql(assent.databaseUrl, 'CHECKPOINT');
  return { assent, events, users, anyUser };
}

function compare(
  report: Report,
  label: string,
  names: [string, string],
  { less, more }: Record<'less' | 'more', Measurement>,
): void {
  report.measurement(`${label}, ${names[0]}`, less);
  report.measurement(`${label}, ${names[1]}`, more);
  report.figure(`${label}, ${names[1]} against ${names[0]}`, more.perSecond / less.perSecond);
}

export async function measureScale(lab: Lab, report: Report): Promise<void> {
  report.section('Stored history: assent start');
  const { storedEvents: events, longHistory } = lab.pace;
  const [small, large] = [await filled(lab, report, events / 10), await filled(lab, report, events, longHistory)];
  const run = (
    workloads: Parameters<typeof alternate<'less' | 'more'>>[0],
  ): ReturnType<typeof alternate<'less' | 'more'>> => alternate(workloads, lab.pace);

  const sizes: [string, string] = [`${small.events.toLocaleString('en')} events`, large.events.toLocaleString('en')];
  compare(
    report,
    'Reads',
    sizes,
    await run({ less: small.assent.reads(small.anyUser), more: large.assent.reads(large.anyUser) }),
  );

  // Writing lengthens a history, so the users with a short one are replaced after ten writes each.
  const { assent } = large;
  const short = (n: number): string => large.anyUser(Math.floor(n / (FEW * EVENTS_PER_USER)) * FEW + (n % FEW));
  const long = (n: number): string => `long-${n % FEW}`;
  const histories: [string, string] = ['a user with 10 events', `with ${longHistory.toLocaleString('en')}`];
  compare(
    report,
    'Reads',
    histories,
    await run({ less: assent.reads((n) => short(n % FEW)), more: assent.reads(long) }),
  );
  compare(report, 'Writes', histories, await run({ less: assent.writes(short, FEW), more: assent.writes(long, FEW) }));

  const writesOf = ({ assent, anyUser, users }: Filled): ReturnType<Installation['writes']> =>
    assent.writes(anyUser, users);
  compare(report, 'Writes', sizes, await run({ less: writesOf(small), more: writesOf(large) }));

  for (const { assent, events } of [small, large])
    report.stored('Events', events + assent.acknowledged, await assent.storedEvents());
}
