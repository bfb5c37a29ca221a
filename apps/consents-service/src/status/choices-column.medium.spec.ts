import { type TestOrganization, serviceUnderTest } from '@assent/medium';

const consents = serviceUnderTest('consents-service');
let organization: TestOrganization;
const ids = ['ana', 'bo', 'nobody'];
const check = (question = {}) =>
  organization.call('assent.audience.check', { ids, question: { purpose: 'news', regulation: 'gdpr', ...question } });
const update = (change: string, values: unknown[] = []) =>
  consents.sql(`UPDATE consents.users SET ${change} WHERE organization_id = $1`, [organization.id, ...values]);
const stored = () =>
  consents.sql(`SELECT * FROM consents.users WHERE organization_id = $1 AND organization_user_id = 'ana'`, [
    organization.id,
  ]);

beforeEach(async () => {
  organization = await consents.newOrganization();
  const purposes = [
    { id: 'news', enabled: true, values: { 'a.b': { value: 'x,y' } } },
    { id: '__proto__', enabled: true },
  ];
  await organization.choose('ana', {}, { consents: { purposes, channels: [{ id: 'sms', enabled: false }] } });
  await organization.choose('bo', { news: false });
  await organization.choose('bo', { news: true }, { regulation: 'constructor' });
});

test.each([
  [{}, ['granted', 'refused', 'unknown_user']],
  [{ channel: 'sms' }, ['refused', 'refused', 'unknown_user']],
  [{ preference: 'a.b', value: 'y' }, ['granted', 'refused', 'unknown_user']],
  [{ purpose: '__proto__' }, ['granted', 'no_choice', 'unknown_user']],
  [{ regulation: 'cpra' }, ['no_choice', 'no_choice', 'unknown_user']],
  [{ regulation: 'constructor' }, ['no_choice', 'granted', 'unknown_user']],
])('%j has the same answer from the column and from the status', async (question, reasons) => {
  expect(await check(question)).toEqual(reasons);
  await update('choices = NULL, choices_entries = NULL');
  expect(await check(question)).toEqual(reasons);
});

test("an older replica's refusal counts, though it leaves the column as it was", async () => {
  const [{ choices, choices_entries }] = await stored();
  await organization.choose('ana', { news: false });
  await update('choices = $2, choices_entries = $3', [choices, choices_entries]);
  await consents.sql(`UPDATE consents.users SET choices_entries = NULL WHERE organization_user_id = 'bo'`);
  expect(await check()).toEqual(['refused', 'refused', 'unknown_user']);
});

test('any write rebuilds the column', async () => {
  const [{ choices }] = await stored();
  await update('choices = NULL, choices_entries = NULL');
  await organization.choose('ana', {});
  expect(await stored()).toMatchObject([{ choices, choices_entries: 2, entries: 2 }]);
});
