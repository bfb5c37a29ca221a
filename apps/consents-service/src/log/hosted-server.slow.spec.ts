import { randomBytes } from 'node:crypto';
import { serviceUnderTest } from '@assent/medium';
import { waitFor } from '@assent/test-stack';

const consents = serviceUnderTest('consents-service');
const role = `app_${randomBytes(6).toString('hex')}`;
const user = { organizationUserId: 'ana' };

beforeAll(async () => {
  await consents.sql(`CREATE ROLE ${role} LOGIN PASSWORD 'secret' IN ROLE pg_read_all_data, pg_write_all_data`);
  const url = Object.assign(new URL(consents.cluster.env.DATABASE_URL), { username: role, password: 'secret' });
  consents.replica.env.DATABASE_URL = url.href;
});

async function restart() {
  await consents.replica.stop();
  await consents.replica.start();
}

describe.each([
  ['Aurora', 'pg_current_wal_lsn, pg_walfile_name'],
  ['one that tells nothing of itself', 'pg_control_checkpoint, pg_control_recovery, pg_control_system'],
])('on a server like %s', (_name, functions) => {
  beforeAll(async () => {
    await consents.sql(`REVOKE EXECUTE ON FUNCTION ${functions} FROM PUBLIC`);
    await restart();
  });

  test('receipts are issued, and a restart keeps the log and its key', async () => {
    const organization = await consents.newOrganization();
    await organization.choose('ana', { news: true });
    const first = await organization.call('assent.history.receipt', { user });

    await restart();
    await organization.choose('ana', { news: false });
    const second = await organization.call('assent.history.receipt', { user });
    expect(second.verifier_key).toBe(first.verifier_key);
    expect(second.choices).toMatchObject([{ id: 'news', value: false }]);
    expect(await organization.call('assent.log.consistency', { from: 1 })).toMatchObject({ to: 2 });
  });
});

test('where the timeline cannot be read, a server that lost its unlogged tables starts a new origin', async () => {
  await consents.sql('REVOKE EXECUTE ON FUNCTION pg_control_checkpoint FROM PUBLIC');
  await restart();
  const organization = await consents.newOrganization();
  await organization.choose('ana', { news: true });
  const { verifier_key } = await organization.call('assent.history.receipt', { user });

  await consents.sql('TRUNCATE consents.server_mark');
  await organization.choose('ana', { news: false });
  await waitFor('a new key', async () => (await organization.call('assent.log.key', {})).verifier_key !== verifier_key);
  expect(await organization.call('assent.log.key', {})).toMatchObject({ former_verifier_keys: [verifier_key] });
});
