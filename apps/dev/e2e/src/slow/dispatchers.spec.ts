import { randomUUID } from 'node:crypto';
import { cpSync, renameSync } from 'node:fs';
import { ChangePublisher } from '@assent/bus';
import { type Api, Cluster, removeFolder, runAssent, waitFor, withBus } from '@assent/test-stack';
import { Client } from 'pg';
import { changesOf, deliveries, newOrganization, newReceiver, sql, stoppedAfterTest, times } from '../support';

let cluster: Cluster;
let api: Api;

beforeAll(async () => {
  const env = { ASSENT_RATE_LIMIT_MANAGEMENT: '0', ASSENT_LOG_LEVEL: 'warn' };
  cluster = await Cluster.start({ replicas: { 'webhook-dispatcher': 2, 'consents-service': 2 }, env });
});
afterAll(() => cluster?.stop());
beforeEach(async () => {
  api = await newOrganization(cluster.endpoints);
});

const query = (text: string, values?: unknown[]) => sql(text, values, cluster.endpoints);
const stopDispatchers = (signal) => cluster.stopAll('webhook-dispatcher', signal);
const startDispatchers = () => cluster.startAll('webhook-dispatcher');
const streamInfo = () =>
  withBus(cluster.endpoints, async ({ connection }) =>
    (await connection.jetstreamManager()).streams.info('ASSENT_CHANGES'),
  );
const outboxDrained = () =>
  waitFor('the outbox to drain', async () => (await query('SELECT 1 FROM consents.outbox_queue')).length === 0);
const QUEUE_AGAIN = `INSERT INTO consents.outbox_queue
  SELECT id, octet_length(payload), false FROM consents.outbox WHERE organization_id = $1`;
const userOf = ({ parameters }) => parameters.entity?.user?.id ?? (parameters.entity ?? parameters.new_entity).id;

function byUser(changes) {
  const groups = {};
  for (const change of changes) (groups[userOf(change)] ??= []).push(change);
  return groups;
}

test("with two dispatchers and a receiver that often fails, each user's changes arrive once, in order, one at a time", async () => {
  const accepted = [];
  const busy = new Set();
  let overlaps = 0;
  const receiver = await newReceiver(async ({ body }) => {
    const fails = receiver.requests.length % 4 === 0;
    if (busy.has(userOf(body))) overlaps++;
    busy.add(userOf(body));
    await new Promise(setImmediate);
    busy.delete(userOf(body));
    if (!fails) accepted.push(body);
    return fails ? 500 : 200;
  });
  const { id } = await api.addWebhook(receiver.url, { retry_schedule_seconds: Array(30).fill(0) });
  await times(200, (n) => api.choose(`u${n % 10}`, { [`p${n}`]: false }));

  await deliveries(api, id, 'delivered', 400);
  expect(byUser(accepted)).toEqual(byUser(await changesOf(api, cluster.endpoints)));
  expect(overlaps).toBe(0);
  await waitFor('the lanes to be removed', async () => (await query('SELECT 1 FROM webhooks.lanes')).length === 0);
});

test('dispatchers killed in mid-attempt leave nothing stuck', async () => {
  const receiver = await newReceiver(() => {});
  const { id } = await api.addWebhook(receiver.url);
  await api.choose('u', { ads: false });
  await receiver.received(1);
  await stopDispatchers('SIGKILL');

  receiver.respond = () => 200;
  await startDispatchers();
  const [second, first] = await deliveries(api, id, 'delivered', 2);
  expect(receiver.requests.map(({ headers }) => headers['webhook-id'])).toEqual([first.id, first.id, second.id]);
});

test('a stream that is lost is filled again from the outbox, and nothing is delivered twice', async () => {
  const receiver = await newReceiver();
  const { id } = await api.addWebhook(receiver.url);
  await api.choose('u', { a: false });
  await deliveries(api, id, 'delivered', 2);

  await stopDispatchers('SIGTERM');
  await api.choose('u', { b: false });
  await outboxDrained();
  const [nats] = cluster.nats;
  await nats.stop('SIGKILL');
  removeFolder(nats.storeFolder);
  await nats.start();
  await waitFor('a write to succeed', () => api.choose('u', { c: false }, { id: 'after' }));
  await startDispatchers();

  await deliveries(api, id, 'delivered', 6);
  expect(receiver.requests.map(({ body }) => body)).toEqual(await changesOf(api, cluster.endpoints));
});

// A power cut takes what NATS had not flushed, and the stream gives those sequences out again. A dispatcher that had
// read further must not take the changes that now have them for ones that it has stored.
describe('a stream that loses its tail misses no webhook', () => {
  async function cutPowerWithUnreadChange() {
    const [nats] = cluster.nats;
    const flushed = `${nats.storeFolder}-flushed`;
    await outboxDrained();
    await nats.stop();
    cpSync(nats.storeFolder, flushed, { recursive: true });
    await nats.start();
    const [{ sequence }] = await query('SELECT sequence FROM consents.relay_state');

    const receiver = await newReceiver();
    const { id } = await waitFor('a webhook to be added', () => api.addWebhook(receiver.url));
    await waitFor('a write to succeed', () => api.choose('read', { first: false }, { id: 'first' }));
    await times(29, (n) => api.choose('read', { [`p${n}`]: false }));
    await deliveries(api, id, 'delivered', 60);
    await stopDispatchers('SIGTERM');
    await api.choose('unread', { ads: false });
    await outboxDrained();

    await Promise.all([cluster.stopAll('consents-service', 'SIGKILL'), nats.stop('SIGKILL')]);
    removeFolder(nats.storeFolder);
    renameSync(flushed, nats.storeFolder);
    await nats.start();

    async function expectEachDeliveredOnce() {
      await deliveries(api, id, 'delivered', 62);
      const arrived = receiver.requests.map(({ body }) => body);
      expect(byUser(arrived)).toEqual(byUser(await changesOf(api, cluster.endpoints)));
    }
    return { flushedSequence: sequence, expectEachDeliveredOnce };
  }

  test('when the dispatchers are back before the relay has noticed', async () => {
    const { expectEachDeliveredOnce } = await cutPowerWithUnreadChange();
    await startDispatchers();
    await waitFor('both to be reading', async () => (await streamInfo()).state.consumer_count >= 2);
    await cluster.startAll('consents-service');
    await expectEachDeliveredOnce();
  });

  test('when the relay had not committed what was lost, and so never notices', async () => {
    const { flushedSequence, expectEachDeliveredOnce } = await cutPowerWithUnreadChange();
    await query('UPDATE consents.relay_state SET sequence = $1', [flushedSequence]);
    await query(QUEUE_AGAIN, [api.organizationId]);
    await cluster.startAll('consents-service');
    await outboxDrained();
    await startDispatchers();
    await expectEachDeliveredOnce();
  });

  test('when the relay is publishing at that moment, and its own changes fill the gap', async () => {
    await outboxDrained();
    await cluster.stopAll('consents-service', 'SIGTERM');
    const [{ generation }] = await query('SELECT generation FROM consents.relay_state');
    const reached = { generation, sequence: (await streamInfo()).state.last_seq + 1 };
    const change = (userKey) => ({
      ...{ type: 'user.deleted', changeId: randomUUID(), organizationId: 'none', userKey, sequence: 1 },
      ...{ occurredAt: new Date().toISOString(), requestId: 'test', payload: () => '{}' },
    });

    await withBus(cluster.endpoints, async (bus) => {
      const publisher = new ChangePublisher(bus, { replicas: 1, retentionMs: 72 * 3_600_000 });
      await expect(publisher.publish(['a', 'b'].map(change), reached)).rejects.toThrow('lost messages');
      expect((await publisher.open(reached)).generation).not.toBe(generation);
    }).finally(() => cluster.startAll('consents-service'));
  });
});

test("another team's subscriber gets the webhook's payload on the subject of its type", async () => {
  const messages = await withBus(cluster.endpoints, async ({ connection }) => {
    const seen = [];
    for (const subject of ['event.*', 'user.*'])
      connection.subscribe(subject, { callback: (_error, message) => seen.push(message) });
    await connection.flush();
    await api.send('POST', '/v1/consents/events', { metadata: { a: 1 } }, { 'x-request-id': 'trace-1' });
    // An earlier test's changes may still be being published again.
    const own = () => seen.filter(({ headers }) => headers.get('Assent-Organization-Id') === api.organizationId);
    return waitFor('two messages', () => own().length === 2 && own());
  });

  expect(messages.map((message) => [message.subject, message.json()])).toEqual(
    (await changesOf(api, cluster.endpoints)).map((change) => [change.type, change]),
  );
  const headers = ['Organization-Id', 'Request-Id', 'Regulation'].map((name) =>
    messages[0].headers.get(`Assent-${name}`),
  );
  expect(headers).toEqual([api.organizationId, 'trace-1', 'gdpr']);
});

test('a message that can never be processed is set aside for an operator, and the stream goes on', async () => {
  const receiver = await newReceiver();
  await api.addWebhook(receiver.url);
  await withBus(cluster.endpoints, async ({ connection }) => {
    const first = connection.subscribe('user.created', { max: 1 })[Symbol.asyncIterator]().next();
    await connection.flush();
    await api.choose('u', { ads: true });
    const { headers } = (await first).value;
    headers.delete('Nats-Msg-Id');
    await connection.jetstream().publish('user.created', Buffer.from('no headers\0'));
    await connection.jetstream().publish('user.created', Buffer.from('{"cut'), { headers });
  });
  await api.choose('u', { ads: false });
  await receiver.received(4);

  const { stdout } = await runAssent(['set-aside', '--clear'], { env: cluster.env });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { subject: 'user.created', payload: 'no headers\0', reason: expect.stringContaining('headers') },
    { payload: '{"cut', reason: expect.stringContaining('body') },
  ]);
  expect(await query('SELECT 1 FROM webhooks.set_aside')).toEqual([]);
});

test('copies of a change go when their retention ends, but dead letters stay', async () => {
  const receiver = await newReceiver(({ body }) => (body.type === 'user.created' ? 500 : 200));
  const { id } = await api.addWebhook(receiver.url, { retry_schedule_seconds: [] });
  await api.choose('u', { ads: true });
  await deliveries(api, id, 'dead', 1);
  await outboxDrained();

  await query(`UPDATE consents.outbox SET occurred_at = now() - interval '73 hours'`);
  await query(`UPDATE webhooks.deliveries SET finished_at = now() - interval '169 hours'`);
  await api.choose('u', { ads: false });
  await waitFor('the outbox to be swept', async () => (await changesOf(api, cluster.endpoints)).length === 2);
  await waitFor('the log to be swept', async () => (await query('SELECT 1 FROM webhooks.deliveries')).length === 3);

  expect(await api.ok('GET', `/v1/webhooks/${id}/health`)).toMatchObject({ dead: 1, delivered: 2 });
  expect((await streamInfo()).config.max_age).toBe(72 * 3600 * 1e9);
});

test("a change's retention counts from when it was first published, however long it waited", async () => {
  const kept = async () => (await changesOf(api, cluster.endpoints)).map(({ parameters }) => parameters.entity.id);
  const makeOld = () => query(`UPDATE consents.outbox SET occurred_at = now() - interval '73 hours'`);
  const addUser = (id: string) => api.ok('POST', '/v1/consents/users', { id });
  await addUser('prompt');
  await addUser('repeated');
  await outboxDrained();

  const otherRelay = new Client(cluster.postgres.url);
  stoppedAfterTest({ stop: () => otherRelay.end() });
  await otherRelay.connect();
  await otherRelay.query('BEGIN; SELECT FROM consents.relay_state FOR UPDATE');
  await query('INSERT INTO consents.outbox_queue SELECT max(id), 1, true FROM consents.outbox');
  await addUser('late');
  await makeOld();
  await waitFor('a sweep', async () => !(await kept()).includes('prompt'));
  expect(await kept()).toEqual(['repeated', 'late']);

  await otherRelay.query('COMMIT');
  await waitFor('another sweep', async () => !(await kept()).includes('repeated'));
  expect(await kept()).toEqual(['late']);
});
