import { KeyRing, Tokens } from '@assent/keys';
import { Environment } from '@assent/settings';
import { type Api, Cluster, type Replica, eventWith, send, waitFor } from '@assent/test-stack';
import { click, digestLinks } from '../links/links';
import { newOrganization, sql, times } from '../support';
import { STORY, playMainJob } from '../support/main-job';

let cluster: Cluster;
let api: Api;

beforeAll(async () => {
  const replicas = { 'consents-service': 2, 'webhook-dispatcher': 2, 'links-service': 2, gateway: 2 };
  cluster = await Cluster.start({
    replicas,
    env: { ASSENT_LOG_LEVEL: 'warn', ASSENT_ALLOWED_REDIRECT_HOSTS: 'example.com' },
  });
});
afterAll(() => cluster?.stop());
beforeEach(async () => {
  api = await newOrganization(cluster.endpoints);
});

async function stopCleanly(replicas: Replica[]) {
  expect(await Promise.all(replicas.map((replica) => replica.stop('SIGTERM')))).toEqual(replicas.map(() => 0));
}

const through = (n: number) => api.with({ url: cluster.replica('gateway', n % 2).url });

test('replicas that have migrated an empty database at once do the main job', async () => {
  expect(await playMainJob(api)).toEqual(STORY);
  for (const schema of ['consents', 'webhooks']) {
    const names = (await sql(`SELECT name FROM ${schema}.migrations`, [], cluster.endpoints)).map(({ name }) => name);
    expect(names).toEqual([...new Set(names)]);
  }
});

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

test('a deleted secret stops working on every replica, and the installation may limit redirects', async () => {
  const [announced, unannounced] = [await digestLinks(api), await digestLinks(api)];
  const outcomes = async (url) => [...new Set(await times(20, () => click(url)))].join();
  expect([await outcomes(announced()), await outcomes(unannounced())]).toEqual(['ok', 'ok']);

  await api.ok('DELETE', `/v1/secrets/${announced.id}`);
  expect(await outcomes(announced())).toBe('INVALID_SID');

  // As if the notice had been lost: the caches run out by themselves.
  expect(await outcomes(unannounced())).toBe('ok');
  await sql('DELETE FROM consents.secrets', [], cluster.endpoints);
  await waitFor('the caches to run out', async () => (await outcomes(unannounced())) === 'INVALID_SID');

  expect((await send('GET', announced({ key: undefined, redirect_url: 'https://other.example/' }))).status).toBe(400);
  const bare = await send('GET', `${api.url}/consents/execute/?redirect_url=https://example.com/`);
  expect(bare.headers.get('location')).toBe('https://example.com/?error=MISSING_TOKEN');
  const { url } = await cluster.add('gateway', { ASSENT_PUBLIC_URL: 'https://consent.example.com/' });
  expect((await api.with({ url }).createLink('u', { ads: false })).url).toMatch(
    /^https:\/\/consent\.example\.com\/consents\/execute\//,
  );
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

  await stopCleanly(cluster.of('consents-service'));
  await expectOutage();
  await stopCleanly(cluster.of('links-service'));
  expect(await send('GET', without.url)).toMatchObject({ status: 503, body: expect.stringContaining('UNKNOWN') });
  await stopCleanly(cluster.replicas.filter(({ process }) => !process.hasExited));
});
