import { setTimeout as sleep } from 'node:timers/promises';
import { type Api, Cluster, waitFor, withBus } from '@assent/test-stack';
import { changesOf, deliveries, newOrganization, newReceiver, sql, stoppedAfterTest, userPath } from '../support';
import { streamMessage } from './stream-message';

const STREAM = 'ASSENT_CHANGES';

let cluster: Cluster;
let api: Api;

beforeAll(async () => {
  const replicas = { 'links-service': 0, 'sync-service': 0, 'dcs-codec-service': 0 };
  const env = { ASSENT_RATE_LIMIT_MANAGEMENT: '0', ASSENT_LOG_LEVEL: 'warn' };
  cluster = await Cluster.start({ replicas, env, natsConfig: { jetstream: { max_file_store: 2 ** 24 } } });
});
afterAll(() => cluster?.stop());
beforeEach(async () => {
  api = await newOrganization(cluster.endpoints);
});

const dispatcher = () => cluster.replica('webhook-dispatcher');
const query = (text: string, values?: unknown[]) => sql(text, values, cluster.endpoints);
const withStreams = (work) =>
  withBus(cluster.endpoints, async ({ connection }) => work((await connection.jetstreamManager()).streams));
const horizon = () => withBus(cluster.endpoints, (bus) => bus.request('assent.changes.horizon', {}));
const published = () =>
  waitFor('the outbox to drain', async () => !(await query('SELECT FROM consents.outbox_queue'))[0]);

async function metric(name: string): Promise<number> {
  const text = await (await fetch(`${dispatcher().operationsUrl}/metrics`)).text();
  return Number(new RegExp(`^${name}\\S* (.*)`, 'm').exec(text)[1]);
}

async function caughtUp(): Promise<void> {
  const { settledThrough } = await horizon();
  const isPast = 'SELECT FROM webhooks.stream_position WHERE low_water >= $1';
  await waitFor('the low-water mark', async () => (await query(isPast, [settledThrough]))[0]);
}

/** Limits the stream until the test ends. */
async function limitStream(config: object): Promise<void> {
  const lift = { max_msgs: -1, max_bytes: -1, max_msg_size: -1, max_msgs_per_subject: -1, discard: 'old' };
  stoppedAfterTest({ stop: () => withStreams((streams) => streams.update(STREAM, lift)).then(published) });
  await withStreams((streams) => streams.update(STREAM, config));
}

/** One user's webhook, with the check that it got each change once and in order. */
async function subscriber() {
  const receiver = await newReceiver();
  const { id } = await api.addWebhook(receiver.url);
  let count = 0;
  const write = async (events: number, more?: object) => {
    for (let n = 0; n < events; n++) await api.choose('u', { [`p${count++}`]: false }, more);
  };
  const expectAll = async () => {
    await deliveries(api, id, 'delivered', 2 * count);
    expect(receiver.requests.map(({ body }) => body)).toEqual(await changesOf(api, cluster.endpoints));
    expect(await metric('assent_changes_missed_total')).toBe(0);
  };
  await write(1);
  await expectAll();
  return { id, receiver, write, expectAll };
}

describe('what the outbox keeps is delivered, in order,', () => {
  test('when a size limit dropped it while no dispatcher ran', async () => {
    const { write, expectAll } = await subscriber();
    await dispatcher().stop();
    await limitStream({ max_bytes: 10_000 });
    await write(20);
    await published();
    await dispatcher().start();
    await write(2);
    await expectAll();
  });

  test.each([
    ['all of it', undefined],
    ['all but the last', { keep: 1 }],
    ['every other message', { filter: 'event.created' }],
    ['every other message, and the last', { filter: 'user.updated' }],
  ])('when a purge took %s from under an open reader', async (_name, purge) => {
    const { write, expectAll } = await subscriber();
    dispatcher().process.signal('SIGSTOP');
    try {
      await write(5);
      await published();
      await withStreams((streams) => streams.purge(STREAM, purge));
    } finally {
      dispatcher().process.signal('SIGCONT');
    }
    await expectAll();
  });

  test('when the stream is full and refuses more, and is not sent again once it has room', async () => {
    const { write, expectAll } = await subscriber();
    await limitStream({ max_msgs: 1, discard: 'new' });
    await write(3);
    await expectAll();

    await withStreams((streams) => streams.update(STREAM, { max_msgs: -1 }));
    await write(1);
    await expectAll();
  });

  test("when the server's store is full", async () => {
    const { write, expectAll } = await subscriber();
    await withStreams((streams) => streams.add({ name: 'FILLER', subjects: ['filler'] }));
    stoppedAfterTest({ stop: () => withStreams((streams) => streams.delete('FILLER')).then(published) });
    const fill = withBus(cluster.endpoints, async ({ connection }) => {
      for (let n = 0; n < 40; n++) await connection.jetstream().publish('filler', Buffer.alloc(2 ** 19));
    });
    await expect(fill).rejects.toThrow();

    await write(3);
    await expectAll();
    expect((await horizon()).waitingMs).toBeGreaterThan(0);
  });

  test('when one change is too large for the stream', async () => {
    const { write, expectAll } = await subscriber();
    await limitStream({ max_msg_size: 8000 });
    await write(1, { metadata: Object.fromEntries(Array.from({ length: 50 }, (_, n) => [n, 'x'.repeat(400)])) });
    await write(2);
    await expectAll();
  });

  test('when the stream is gone and cannot be made again', async () => {
    const { write, expectAll } = await subscriber();
    const consents = cluster.replica('consents-service').process;
    consents.signal('SIGSTOP');
    await withStreams(async (streams) => {
      await streams.delete(STREAM);
      await streams.add({ name: 'IN_THE_WAY', subjects: ['user.deleted'] });
    }).finally(() => consents.signal('SIGCONT'));
    try {
      await write(3);
      await expectAll();
    } finally {
      await withStreams((streams) => streams.delete('IN_THE_WAY'));
    }
    await write(1);
    await expectAll();
    await published();
  });

  test('amid a flood from an organization that has no webhook', async () => {
    const { write, expectAll } = await subscriber();
    const isLeaping = async () => (await withStreams((streams) => streams.info(STREAM))).state.consumer_count === 0;
    await withStreams(async ({ nc }) => {
      const { consumers } = await nc.jetstreamManager();
      for await (const { name } of consumers.list(STREAM)) await consumers.delete(STREAM, name);
    });
    await waitFor('a new reader', async () => !(await isLeaping()));

    let isOver = false;
    const flood = withBus(cluster.endpoints, async ({ connection }) => {
      for (let burst = 0; burst < 200 && !isOver; burst++) {
        for (let n = 0; n < 100; n++) {
          const { type, data, headers } = streamMessage('no-webhooks', 'unwanted', 'k');
          connection.publish(type, data, { headers });
        }
        await sleep(100);
      }
    });
    try {
      await waitFor('the intake to stop reading', isLeaping);
      await write(3);
      await expectAll();
    } finally {
      isOver = true;
      await flood;
    }
  });
});

test("a rebuilt stream does not bring back an erased user's deliveries, even once their rows have expired", async () => {
  const { id, receiver } = await subscriber();
  await api.ok('DELETE', userPath('u'));
  await deliveries(api, id, 'delivered', 3);
  await caughtUp();
  await query('DELETE FROM webhooks.deliveries WHERE webhook_id = $1', [id]);

  await withStreams((streams) => streams.delete(STREAM));
  await api.choose('other', { ads: true });
  await waitFor('the new stream to be read', async () => {
    await published();
    const { stream } = await horizon();
    const isAtEnd = 'SELECT FROM webhooks.stream_position WHERE generation = $1 AND sequence >= $2';
    return (await query(isAtEnd, [stream.generation, stream.sequence]))[0];
  });
  await deliveries(api, id, 'delivered', 2);
  expect(receiver.requests).toHaveLength(5);
});

test('after a restore, what only the stream holds is sent again, though new changes are numbered past it', async () => {
  const { id, receiver, write } = await subscriber();
  await caughtUp();
  const [backup] = await query('SELECT * FROM webhooks.stream_position');
  await write(2);
  await deliveries(api, id, 'delivered', 6);
  await published();

  await dispatcher().stop();
  await query(`UPDATE webhooks.stream_position SET sequence = ${backup.sequence}, low_water = ${backup.low_water},
      message_time_ms = ${backup.message_time_ms};
    DELETE FROM webhooks.deliveries WHERE sequence > ${backup.low_water};
    DELETE FROM consents.outbox WHERE id > ${backup.low_water};
    SELECT setval(pg_get_serial_sequence('consents.outbox', 'id'), ${backup.low_water} + 1000)`);
  await write(1);
  await published();
  await query(`UPDATE consents.relay_state SET sequence = ${backup.sequence}`);
  await dispatcher().start();

  await deliveries(api, id, 'delivered', 8);
  const ids = receiver.requests.map(({ headers }) => headers['webhook-id']);
  expect(ids.slice(6, 10)).toEqual(ids.slice(2, 6));
});

test('only changes that have left the outbox too are counted as missed, and a receiver that is gone is counted', async () => {
  const { id, receiver, write } = await subscriber();
  await caughtUp();
  await api.addWebhook(receiver.url, { paused: true });
  await query(`UPDATE webhooks.webhooks SET paused_reason = '410' WHERE paused`);
  await dispatcher().stop();
  await write(2);
  await published();
  await query(`UPDATE consents.outbox SET occurred_at = now() - interval '73 hours'`);
  await waitFor('the outbox to be swept', async () => (await changesOf(api, cluster.endpoints)).length === 0);
  await write(3);
  await published();
  await withStreams((streams) => streams.purge(STREAM));

  await dispatcher().start();
  await deliveries(api, id, 'delivered', 8);
  expect(await metric('assent_changes_missed_total')).toBe(4);
  expect(await metric('assent_webhooks_gone')).toBe(1);
});
