import { type TestOrganization, serviceUnderTest } from '@assent/medium';

const consents = serviceUnderTest('consents-service', { env: { ASSENT_DATABASE_POOL_SIZE: '2' } });
const today = new Date().toISOString().slice(0, 10);
const statsOf = (organization: TestOrganization, purpose?: string) =>
  organization.call('assent.audience.stats', { regulation: 'gdpr', from: today, to: today, purpose });

test("of one user's purposes that the catalogue lacks, the longest are left out", async () => {
  const organization = await consents.newOrganization();
  const long = Array.from({ length: 300 }, (_, n) => [String(n).padEnd(512, 'x'), true]);
  await organization.choose('ana', Object.fromEntries([...long, ['news', true]]));

  const { total, data } = await statsOf(organization);
  expect(total).toBe(120);
  expect(data.find(({ purpose }) => purpose === 'news')).toMatchObject({ granted: 1, grants: 1 });
});

test('a user who cannot be counted is set aside, the others are counted, and a retry catches up', async () => {
  const organization = await consents.newOrganization();
  await consents.sql(`ALTER TABLE consents.standing_counts ADD CONSTRAINT fails CHECK (purpose <> 'poison')`);
  await organization.choose('ana', { news: true, poison: true });
  await organization.choose('ben', { news: true });
  expect(await statsOf(organization, 'news')).toMatchObject({ up_to_date: false, data: [{ granted: 1 }] });
  expect((await consents.assent(['set-aside'])).stdout).toContain('"loop":"statistics"');

  await consents.sql('ALTER TABLE consents.standing_counts DROP CONSTRAINT fails');
  await consents.assent(['set-aside', '--retry']);
  expect(await statsOf(organization, 'news')).toMatchObject({ up_to_date: true, data: [{ granted: 2 }] });
});
