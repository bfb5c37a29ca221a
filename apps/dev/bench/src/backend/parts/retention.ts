import type { RetentionRun } from '@assent/contracts';
import { runSql, waitFor } from '@assent/test-stack';
import { median } from '../../measure';
import { addressOf, storeCrowd } from '../crowd';
import type { Lab } from '../lab';
import { load } from '../load';
import { type Report, whole } from '../report';

const WRITTEN_USERS = 2000;

export async function measureRetention(lab: Lab, report: Report): Promise<void> {
  const { audienceUsers: users, warmUpSeconds, stretchSeconds, rounds } = lab.pace;
  // Long enough for several steps, each of which rests while writes come in.
  const seconds = 3 * stretchSeconds;
  report.section(`Retention among ${whole(users)} users: assent start`);
  const assent = await lab.assent('assent start');
  const { api } = assent;
  // A fifth of them then have no grant that stands.
  await storeCrowd(assent, users, { analytics: false });
  await waitFor(
    'the counts',
    async () => (await api.ok<{ up_to_date: boolean }>('GET', '/v1/consents/stats')).up_to_date,
    300_000,
  );
  await runSql(assent.databaseUrl, 'VACUUM ANALYZE', 'CHECKPOINT');

  // The last users, whom the run does not reach in this time.
  const writes = assent.writes((n) => addressOf(users - 1 - (n % WRITTEN_USERS)), WRITTEN_USERS);
  const setRule = (inactive_days: number | null): Promise<unknown> =>
    api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { retention: { inactive_days } });
  await load(writes, { seconds: warmUpSeconds });
  const [alone, beside, erased]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    await assent.relayed();
    alone.push((await load(writes, { seconds })).perSecond);
    await assent.relayed();
    await setRule(1);
    const run = api.ok<RetentionRun>('POST', '/v1/retention/run');
    beside.push((await load(writes, { seconds })).perSecond);
    await setRule(null);
    await run;
    erased.push((await api.ok<RetentionRun>('GET', '/v1/retention/run')).inactive_users / seconds);
  }
  report.line('Writes alone, and during a run', `${whole(median(alone))}/s, ${whole(median(beside))}/s`);
  report.line('Users erased meanwhile', `${whole(median(erased))}/s`);
  report.figure('Writes during a retention run, against alone', median(beside) / median(alone));
}
