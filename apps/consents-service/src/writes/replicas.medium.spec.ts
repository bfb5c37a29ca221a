import { type TestOrganization, eventWith, serviceUnderTest } from '@assent/medium';

const consents = serviceUnderTest('consents-service', { replicas: 2 });
let organization: TestOrganization;
beforeEach(async () => {
  organization = await consents.newOrganization();
});

const times = <T>(count: number, make: (index: number) => T) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));

const allUsers = async () =>
  (await organization.call('assent.users.list', { user: {}, regulation: 'gdpr', page: {} })).data;

test('batches that cross on the same users all succeed', async () => {
  await times(400, (n) => organization.choose(`u${(n * 7) % 20}`, { [`p${n}`]: true }));
  expect((await allUsers()).map(({ consents }) => consents.purposes.length)).toEqual(Array(20).fill(20));
});

test('of fifty parallel claims on one event ID, one wins and the others leave no trace', async () => {
  const claim = (n: number) =>
    organization
      .call('assent.events.create', { event: { id: 'once', user: { id: `u${n}` }, ...eventWith({ ads: false }) } })
      .then(
        () => 'stored',
        (error) => error.name,
      );
  expect((await times(50, claim)).sort()).toEqual([...Array(49).fill('Conflict'), 'stored']);
  expect(await allUsers()).toHaveLength(1);
});
