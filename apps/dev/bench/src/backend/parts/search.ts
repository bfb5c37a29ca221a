import { runSql, waitFor } from '@assent/test-stack';
import { median } from '../../measure';
import { addressOf, storeCrowd } from '../crowd';
import type { Lab } from '../lab';
import type { Report } from '../report';
import { userNumber } from '../user-numbers';

const SEARCHES = 200;

/** How each kind of name is typed for the user with a number. */
const KINDS: Record<string, (n: number) => string> = {
  'their ID': (n) => addressOf(n).toUpperCase(),
  'a former ID': (n) => `FORMER-${addressOf(n)}`,
  'a device ID': (n) => `device-${addressOf(n)}`,
  'their address': (n) => `Home-${addressOf(n)}`,
};

/** Gives each user a former ID, a device in upper case, and an address as an older release would have stored it. */
const MORE_NAMES = [
  `INSERT INTO consents.user_ids (id, organization_id, user_ref)
   SELECT upper('device-' || organization_user_id), organization_id, ref FROM consents.users`,
  `INSERT INTO consents.former_ids
   SELECT 'former-' || organization_user_id, organization_id, 'former-' || organization_user_id, ref FROM consents.users`,
  `UPDATE consents.users
   SET status = replace(status, '"metadata":{}', '"metadata":{"email":"home-' || organization_user_id || '"}')`,
  'VACUUM ANALYZE',
  `INSERT INTO consents.address_upgrade VALUES (now())`,
];

export async function measureSearch(lab: Lab, report: Report): Promise<void> {
  const users = lab.pace.audienceUsers;
  report.section(`Searching among ${users.toLocaleString('en')} users: assent start`);
  const assent = await lab.assent('assent start');
  await storeCrowd(assent, users);
  await runSql(assent.databaseUrl, ...MORE_NAMES);

  const startedAt = performance.now();
  const isIndexed = async (): Promise<boolean> =>
    (await runSql(assent.databaseUrl, 'SELECT FROM consents.address_upgrade')).length === 0;
  await waitFor('the addresses to be indexed', isIndexed, 1_800_000);
  report.line("Indexing an older release's addresses", `${Math.round((performance.now() - startedAt) / 1000)} s`);
  await runSql(assent.databaseUrl, 'VACUUM ANALYZE', 'CHECKPOINT');

  let [slowestMs, asked] = [0, 0];
  for (const [kind, nameOf] of Object.entries(KINDS)) {
    const times: number[] = [];
    let found = 0;
    while (times.length < SEARCHES) {
      const path = `/v1/consents/users?$search=${nameOf(userNumber(asked++, users))}`;
      const askedAt = performance.now();
      found += (await assent.api.ok<{ data: unknown[] }>('GET', path)).data.length;
      times.push(performance.now() - askedAt);
    }
    slowestMs = Math.max(slowestMs, ...times);
    report.line(`By ${kind}`, `median ${median(times).toFixed(1)} ms, slowest ${Math.max(...times).toFixed(1)} ms`);
    report.stored(`Users found by ${kind}`, SEARCHES, found);
  }
  report.figure('The slowest search, in ms', slowestMs, { atMost: 100 });
}
