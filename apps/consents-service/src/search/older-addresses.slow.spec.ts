import { serviceUnderTest } from '@assent/medium';
import { waitFor } from '@assent/test-stack';

const consents = serviceUnderTest('consents-service');

test('addresses that an older release stored are found, also those that it stores during the upgrade', async () => {
  const organization = await consents.newOrganization();
  const storeAsOlder = async (name: string) => {
    await organization.choose(
      name,
      { news: true },
      { user: { organization_user_id: name, metadata: { email: `${name}@example.com` } } },
    );
    await consents.sql('UPDATE consents.users SET address_hashes = NULL WHERE organization_user_id = $1', [name]);
  };
  const untilFound = (name: string) =>
    waitFor(
      name,
      async () => {
        const search = { text: `${name}@example.com`, regulation: 'gdpr', page: {} };
        return (await organization.call('assent.users.search', search)).data.length === 1;
      },
      60_000,
    );

  await storeAsOlder('before');
  await consents.sql(`UPDATE consents.users SET last_received_at = '2020-01-01'`);
  await consents.sql(`INSERT INTO consents.address_upgrade VALUES (now() + interval '1 day')`);
  await untilFound('before');
  await storeAsOlder('during');
  await consents.sql('UPDATE consents.address_upgrade SET open_until = now()');
  await untilFound('during');
  await waitFor('the end', async () => (await consents.sql('SELECT FROM consents.address_upgrade')).length === 0);
});
