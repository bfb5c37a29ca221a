import { newContext } from '@assent/bus';
import { type TestOrganization, eventWith, serviceUnderTest, times } from '@assent/medium';

const consents = serviceUnderTest('consents-service', { replicas: 2 });
let organization: TestOrganization;
beforeEach(async () => {
  organization = await consents.newOrganization();
});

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

test('fifty parallel first events for one person give one user with every choice', async () => {
  await times(50, (n) =>
    organization.choose('u', { [`p${n}`]: false }, { user: { organization_user_id: 'u', id: `device-${n % 5}` } }),
  );

  expect(await allUsers()).toHaveLength(1);
  expect(Object.values(await organization.choicesOf('u'))).toEqual(Array(50).fill(false));
  const versions = (await organization.changes())
    .filter(({ type }) => type.startsWith('user.'))
    .map(({ parameters }) => (parameters.entity ?? parameters.new_entity).version);
  expect(versions).toEqual(await times(50, (n) => n + 1));
});

test('fifty parallel posts of one event ID give one event', async () => {
  const answers = await times(50, () => organization.choose('u', { ads: false }, { id: 'once' }));
  expect(answers).toEqual(Array(50).fill(answers[0]));
  expect(await organization.eventsOf('u')).toEqual([answers[0]]);
  expect((await organization.changes()).map(({ type }) => type)).toEqual(['event.created', 'user.created']);
});

test('a write whose caller has given up does not override what the caller sent next', async () => {
  await organization.choose('u', { ads: false });
  const event = { user: { organization_user_id: 'u' }, ...eventWith({ ads: true }) };
  const late = { request: { organizationId: organization.id, event }, context: newContext('late', -1) };

  // The bus itself would not wait for the answer.
  const packet = JSON.stringify({ id: 'late', data: late });
  const reply = await consents.bus.connection.request('assent.events.create', packet, { timeout: 10_000 });
  expect(reply.json().err).toMatchObject({ code: 503 });
  expect(await organization.choicesOf('u')).toEqual({ ads: false });
});
