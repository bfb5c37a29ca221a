import { serviceUnderTest, times } from '@assent/medium';

const consents = serviceUnderTest('consents-service', { replicas: 2 });

test('first uses that race over two replicas agree on one number for each vendor', async () => {
  const organization = await consents.newOrganization();
  const kind = 'vendor';
  const vendorsOf = (index: number) => [`own-${index}`, `shared-${index % 5}`];
  const given = await times(40, (index) =>
    organization.call('assent.numeric-ids.assign', { kind, ids: vendorsOf(index) }),
  );

  const names = await organization.call('assent.numeric-ids.names', { kind, numbers: given.flat() });
  expect(given.map((numbers) => numbers.map((number) => names[number]))).toEqual(await times(40, vendorsOf));
  const { total } = await organization.call('assent.numeric-ids.list', { kind, skip: 0, limit: 5000 });
  expect([total, Object.keys(names).map(Number)]).toEqual([45, await times(45, (index) => index + 1)]);
});
