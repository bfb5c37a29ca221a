// What the dispatcher makes of messages that these tests write to the stream themselves.
import { type Api, Cluster, waitFor, withBus } from '@assent/test-stack';
import { deliveries, newOrganization, newReceiver, sql } from '../support';
import { streamMessage } from './stream-message';

let cluster: Cluster;
let api: Api;

beforeAll(async () => {
  const services = ['gateway', 'consents-service', 'webhook-dispatcher'] as const;
  cluster = await Cluster.start({ services, env: { ASSENT_RATE_LIMIT_MANAGEMENT: '0', ASSENT_LOG_LEVEL: 'warn' } });
  await withBus(cluster.endpoints, async ({ connection }) => {
    const { streams } = await connection.jetstreamManager();
    await waitFor('the stream', () => streams.info('ASSENT_CHANGES'));
  });
});
afterAll(() => cluster?.stop());
beforeEach(async () => {
  api = await newOrganization(cluster.endpoints);
});

const query = (text: string) => sql(text, [], cluster.endpoints);
const message = (name, userKey, more?, type?) => streamMessage(api.organizationId, name, userKey, more, type);
const publish = (messages) =>
  withBus(cluster.endpoints, async ({ connection }) => {
    const stream = connection.jetstream();
    for (const { type, data, headers } of messages) await stream.publish(type, Buffer.from(data), { headers });
  });

const namesAt = ({ requests }) => requests.map(({ body }) => body.name);
const leftOver = async () => (await query('SELECT 1 FROM webhooks.lanes UNION SELECT 1 FROM webhooks.dependencies'))[0];

test('odd ones, and one that PostgreSQL refuses, stop nothing', async () => {
  const receiver = await newReceiver();
  const { id } = await api.addWebhook(receiver.url);
  await query(`ALTER TABLE webhooks.deliveries ADD CONSTRAINT test CHECK (request_id <> 'refused')`);
  const withBody = (text: string) => `{"type":"event.created","name":"odd",\n"parameters":{"entity":${text}}}`;
  await publish([
    message('last year there is', 'k', { 'Occurred-At': '+275760-09-13T00:00:00.000Z' }),
    message('no date', 'k', { 'Occurred-At': '2027-13-45' }),
    message('no sequence', 'k', { Sequence: '1e400' }),
    message('long key', 'k'.repeat(5000)),
    message('NUL in a header', 'k\0'),
    message('refused', 'k', { 'Request-Id': 'refused' }),
    { ...message('', 'k'), data: withBody('{"user":{"id":"\\u0000\\ud800"}}') },
    { ...message('', 'k'), data: withBody(`${'['.repeat(200_000)}${']'.repeat(200_000)}`) },
    { ...message('', 'k'), data: '\0'.repeat(500_000) },
    message('many keys', 'k', { 'Related-Keys': Array.from({ length: 2000 }, (_, n) => `r${n}`).join() }),
    message('after', 'k'),
  ]);

  await deliveries(api, id, 'delivered', 5);
  expect(namesAt(receiver)).toEqual(['last year there is', 'odd', 'odd', 'many keys', 'after']);
  expect(await query('SELECT reason FROM webhooks.set_aside')).toHaveLength(6);
  await query('ALTER TABLE webhooks.deliveries DROP CONSTRAINT test');
});

test("an attempt that PostgreSQL refuses to record holds up no other user's", async () => {
  const receiver = await newReceiver();
  const { id } = await api.addWebhook(receiver.url);
  await query(`ALTER TABLE webhooks.deliveries ADD CONSTRAINT test CHECK (user_key <> 'k0' OR attempt_count = 0)`);
  await publish(Array.from({ length: 40 }, (_, n) => message(`m${n}`, `k${n % 20}`)));
  await deliveries(api, id, 'delivered', 38);
  expect(namesAt(receiver).filter((name) => name !== 'm0')).toHaveLength(38);

  await query('ALTER TABLE webhooks.deliveries DROP CONSTRAINT test');
  await deliveries(api, id, 'delivered', 40);
});

test.each([false, true])(
  'a lane waits through changes that the webhook does not get (recover: %s)',
  async (recover) => {
    let isDown = true;
    const receiver = await newReceiver(({ body }) => (isDown && body.name === 'a' ? 500 : 200));
    const retry_schedule_seconds = recover ? [] : Array.from({ length: 30 }, (_, n) => 0.2 * (n + 1) ** 1.5);
    const { id } = await api.addWebhook(receiver.url, {
      event_types: ['event.created'],
      retry_schedule_seconds,
      recover,
    });
    await publish([
      message('a', 'a'),
      message('renamed', 'a', { 'Related-Keys': 'b' }, 'user.updated'),
      message('merged', 'c', { 'Related-Keys': 'b' }, 'user.updated'),
      message('c', 'c'),
      message('unrelated', 'd'),
    ]);
    await deliveries(api, id, 'delivered', 1);
    await waitFor('another attempt', () => namesAt(receiver).filter((name) => name === 'a').length > 1);
    expect(namesAt(receiver)).not.toContain('c');

    isDown = false;
    if (recover) await api.ok('POST', `/v1/webhooks/${id}/replay`);
    await deliveries(api, id, 'delivered', 3);
    expect(namesAt(receiver).slice(-2)).toEqual(['a', 'c']);
  },
);

test.each([1, 2])('a random history with related keys arrives in an order that they allow (seed %i)', async (seed) => {
  const random = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  const history = Array.from({ length: 300 }, (_, name) => ({
    ...{ name, isWanted: random(4) > 0, failures: random(6) === 0 ? 1 : 0 },
    keys: Array.from({ length: random(5) === 0 ? 2 + random(2) : 1 }, () => `k${random(25)}`),
  }));
  const before = new Map<string, Set<number>>();
  const awaited = history.map(({ name, keys, isWanted }) => {
    const earlier = keys.flatMap((key) => [...(before.get(key) ?? [])]);
    for (const key of keys) before.set(key, new Set(isWanted ? [...earlier, name] : earlier));
    return earlier;
  });

  const [accepted, early] = [new Set<number>(), []];
  const receiver = await newReceiver(({ body: { name } }) => {
    if (!awaited[name].every((earlier) => accepted.has(earlier))) early.push(name);
    if (history[name].failures-- > 0) return 500;
    accepted.add(name);
    return 200;
  });
  const { id } = await api.addWebhook(receiver.url, {
    event_types: ['event.created'],
    retry_schedule_seconds: [0],
  });
  await publish(
    history.map(({ name, keys: [own, ...related], isWanted }) =>
      message(name, own, related[0] && { 'Related-Keys': related.join() }, isWanted ? 'event.created' : 'user.updated'),
    ),
  );

  await deliveries(api, id, 'delivered', history.filter(({ isWanted }) => isWanted).length);
  expect(early).toEqual([]);
  await waitFor('lanes and dependencies to be removed', async () => !(await leftOver()));
});
