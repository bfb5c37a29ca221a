import { newContext } from '@assent/bus';
import { KeyRing, Tokens } from '@assent/keys';
import { Environment } from '@assent/settings';
import { type Api, Cluster, eventWith, send, waitFor, withBus } from '@assent/test-stack';
import { changesOf, eventsPath, newOrganization, sql, times } from '../support';

let cluster: Cluster;
let api: Api;

beforeAll(async () => {
  cluster = await Cluster.start({ replicas: { 'consents-service': 2, gateway: 2 }, env: { ASSENT_LOG_LEVEL: 'warn' } });
});
afterAll(() => cluster?.stop());
beforeEach(async () => {
  api = await newOrganization(cluster.endpoints);
});

const through = (n: number) => api.with({ url: cluster.replica('gateway', n % 2).url });
const allUsers = async () => (await api.ok('GET', '/v1/consents/users')).data;
const changeTypes = async () => (await changesOf(api, cluster.endpoints)).map(({ type }) => type);

test('a revoked key is refused by every gateway, also when no notice comes, and so is a token that may be its', async () => {
  const [told, untold] = [await api.withScopes('read'), await api.withScopes('read', 'write', 'rewrite', 'manage')];
  // As a release from before scopes signs it.
  const ring = KeyRing.read(new Environment(cluster.replica('gateway', 0).env), 'ASSENT_SIGNING_KEYS');
  const keyless = api.with(new Tokens(ring, 'access').sign({ organization_id: api.organizationId }, 3600));
  await sql("UPDATE consents.api_keys SET created_at = now() - interval '1 day'", [], cluster.endpoints);
  const statuses = (caller: Api) =>
    times(2, async (n) => (await caller.with({ url: through(n).url }).send('GET', '/v1/consents/users')).status);
  const untilRefused = (caller: Api) =>
    waitFor('401 everywhere', async () => `${await statuses(caller)}` === '401,401');

  expect(await statuses(told)).toEqual([200, 200]);
  await api.ok('DELETE', `/v1/keys/${told.credentials.api_key}`);
  await untilRefused(told);
  expect(await Promise.all([untold, keyless].map(statuses))).toEqual([
    [200, 200],
    [200, 200],
  ]);

  await sql(
    'UPDATE consents.api_keys SET revoked_at = now() WHERE id = $1',
    [untold.credentials.api_key],
    cluster.endpoints,
  );
  await Promise.all([untold, keyless].map(untilRefused));
  expect(await statuses(api)).toEqual([200, 200]);
});

test('fifty parallel first events for one person give one user with every choice', async () => {
  await times(50, (n) =>
    through(n).choose('u', { [`p${n}`]: false }, { user: { organization_user_id: 'u', id: `device-${n % 5}` } }),
  );

  expect(await allUsers()).toHaveLength(1);
  expect(Object.values(await api.choicesOf('u'))).toEqual(Array(50).fill(false));
  const changes = await changesOf(api, cluster.endpoints);
  const versions = changes
    .filter(({ type }) => type.startsWith('user.'))
    .map(({ parameters }) => (parameters.entity ?? parameters.new_entity).version);
  expect(versions).toEqual([...Array(50).keys()].map((n) => n + 1));
});

test('fifty parallel posts of one event ID give one event', async () => {
  const answers = await times(50, (n) => through(n).choose('u', { ads: false }, { id: 'once' }));
  expect(answers).toEqual(Array(50).fill(answers[0]));
  expect((await api.ok('GET', eventsPath('u'))).data).toEqual([answers[0]]);
  expect(await changeTypes()).toEqual(['event.created', 'user.created']);
});

test('a write whose caller has given up does not override what the caller sent next', async () => {
  await api.choose('u', { ads: false });
  const event = { user: { organization_user_id: 'u' }, ...eventWith({ ads: true }) };
  const late = { request: { organizationId: api.organizationId, event }, context: newContext('late', -1) };

  const reply = await withBus(cluster.endpoints, ({ connection }) =>
    connection.request('assent.events.create', JSON.stringify({ id: 'late', data: late }), { timeout: 10_000 }),
  );
  expect(reply.json().err).toMatchObject({ code: 503 });
  expect(await api.choicesOf('u')).toEqual({ ads: false });
});

test('with no service to answer, or no database, a write is a 503 and a click is UNKNOWN', async () => {
  const withRedirect = await api.createLink('u', { ads: false }, { redirect_url: 'https://example.com/' });
  const without = await api.createLink('u', { ads: false });

  async function expectOutage() {
    const write = await api.send('POST', '/v1/consents/events', eventWith({ ads: false }));
    expect([write.status, write.body.name, write.headers.get('retry-after')]).toEqual([503, 'Unavailable', '1']);
    expect((await send('GET', withRedirect.url)).headers.get('location')).toBe('https://example.com/?error=UNKNOWN');
    for (const method of ['GET', 'POST'])
      expect(await send(method, without.url)).toMatchObject({ status: 503, body: expect.stringContaining('UNKNOWN') });
    expect([(await api.send('GET', '/health/live')).status, (await api.send('GET', '/health/ready')).status]).toEqual([
      200, 503,
    ]);
  }

  await cluster.postgres.stop();
  await expectOutage();
  await cluster.postgres.start();
  await waitFor('a click to succeed', async () => (await send('GET', without.url)).status === 200);

  await Promise.all(cluster.of('consents-service').map((replica) => replica.stop()));
  await expectOutage();
  await cluster.replica('links-service').stop();
  expect(await send('GET', without.url)).toMatchObject({ status: 503, body: expect.stringContaining('UNKNOWN') });
});
