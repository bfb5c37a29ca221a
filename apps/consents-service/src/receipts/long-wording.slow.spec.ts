import { serviceUnderTest, times } from '@assent/medium';

const consents = serviceUnderTest('consents-service');
const user = { organizationUserId: 'ana' };
const MB = 1024 * 1024;

test('wording that does not fit is left out and counted, in the history and in a receipt that still verifies', async () => {
  const organization = await consents.newOrganization();
  const ids = Array.from({ length: 160 }, (_, n) => `p${n}`);
  for (const id of ids) await organization.addPurpose({ id, details: { en: id.padEnd(220_000, '.') } });
  await organization.choose('ana', Object.fromEntries(ids.map((id) => [id, true])));

  const [entry] = (await organization.call('assent.history.list', { user, page: {} })).data;
  expect(entry.wording.map(({ id }) => id).sort()).toEqual(ids.toSorted());
  expect(entry.wording.filter(({ details }) => !details)).toHaveLength(entry.wording_left_out);
  expect(JSON.stringify(entry).length).toBeLessThan(3 * MB);

  // Two at once must fit the heap. How long they take on a busy machine is not the point.
  const patient = () => ({ requestId: 'test', deadline: Date.now() + 100_000 });
  const [receipt] = await times(2, () => organization.call('assent.history.receipt', { user }, patient()));
  expect(receipt.choices).toHaveLength(ids.length);
  expect(receipt.wording.length + receipt.wording_left_out).toBe(ids.length);
  expect(JSON.stringify(receipt).length).toBeLessThanOrEqual(32 * MB);
  const verified = await consents.assent(['verify', '-', '--key', receipt.verifier_key], JSON.stringify(receipt));
  expect(verified).toMatchObject({ code: 0 });
});
