import { streamContents } from '@assent/bus';
import { Api, Cluster, Receiver, runAssent, send, waitFor, withBus } from '@assent/test-stack';
import { sql } from '../support';
import { expectMainJob } from './support/main-job';
import { stoppedAtEnd } from './support/shell';

const replicas = { 'sync-service': 0, 'dcs-codec-service': 0 };

const withStreams = (cluster, work) =>
  withBus(cluster.endpoints, async ({ connection }) => work((await connection.jetstreamManager()).streams));
const configOf = (cluster) => withStreams(cluster, async (streams) => (await streams.info('ASSENT_CHANGES')).config);
const setLimits = (cluster, limits) =>
  waitFor('the stream', () => withStreams(cluster, (streams) => streams.update('ASSENT_CHANGES', limits)));

const eventIdsOnStream = (cluster, api) =>
  withBus(cluster.endpoints, async (bus) => {
    const ids = [];
    for await (const { envelope, payload } of (await streamContents(bus)).changes()) {
      if (envelope.organizationId === api.organizationId && envelope.type === 'event.created')
        ids.push(JSON.parse(payload).parameters.entity.id);
    }
    return ids.join(' ');
  });

async function heldGauge(cluster) {
  const { body } = await send<string>('GET', `${cluster.replica('consents-service').operationsUrl}/metrics`);
  return Number(/^assent_outbox_held_changes (\d+)/m.exec(body)[1]);
}

describe("with NATS's default max_payload", () => {
  let cluster: Cluster;
  beforeAll(async () => {
    cluster = await Cluster.start({ replicas, natsConfig: { max_payload: 1024 * 1024 } });
  });
  afterAll(() => cluster?.stop());

  test('a user who fills keys that they first set to null is refused, and stops nobody', async () => {
    const api = await Api.forNewOrganization(cluster.endpoints);
    const statuses = [];
    for (const value of [null, true]) {
      for (const set of [0, 1, 2]) {
        const metadata = Object.fromEntries(
          Array.from({ length: 500 }, (_, n) => [`${set}-${n}`.padEnd(450, 'k'), value]),
        );
        statuses.push(
          (await api.send('POST', '/v1/consents/events', { user: { organization_user_id: 'crm-77', metadata } }))
            .status,
        );
      }
    }
    expect(statuses).toEqual([200, 200, 200, 200, 400, 400]);
    await expectMainJob(api);
    expect(await sql('SELECT FROM consents.outbox_held', [], cluster.endpoints)).toEqual([]);
  });

  test('a change that the stream will not take holds up its user there, raises the alert, and goes once it fits', async () => {
    const api = await Api.forNewOrganization(cluster.endpoints);
    const receiver = stoppedAtEnd(await Receiver.start());
    await api.addWebhook(receiver.url, { event_types: ['event.created'] });
    await setLimits(cluster, { max_msg_size: 50_000 });

    await api.choose('large', { ads: true }, { id: 'first', metadata: { text: 'x'.repeat(60_000) } });
    await api.choose('large', { ads: false }, { id: 'second' });
    await api.choose('small', { ads: false }, { id: 'other' });
    await waitFor('the alert', async () => (await heldGauge(cluster)) === 4);
    expect(await eventIdsOnStream(cluster, api)).toBe('other');
    expect((await runAssent(['held'], { env: cluster.env })).stdout).toMatch(
      /^\{.*"event.created".*allow 50000."\}\n$/,
    );

    const arrived = (await receiver.received(3)).map(({ body }) => body.parameters.entity.id);
    expect(arrived.filter((id) => id !== 'other')).toEqual(['first', 'second']);

    await setLimits(cluster, { max_msg_size: -1 });
    await waitFor('the alert to end', async () => (await heldGauge(cluster)) === 0);
    await waitFor('the held changes', async () => (await eventIdsOnStream(cluster, api)) === 'other first second');
    expect(receiver.requests).toHaveLength(3);
  });

  test('a damaged change stops nobody else, and can be skipped', async () => {
    const api = await Api.forNewOrganization(cluster.endpoints);
    await api.choose('damaged', { ads: true }, { id: 'first' });
    await sql(
      `WITH copy AS (
         INSERT INTO consents.outbox (type, organization_id, user_key, request_id, payload)
         SELECT type, organization_id, user_key, request_id, E'\\x019:broken\\x01' FROM consents.outbox WHERE organization_id = $1 LIMIT 1 RETURNING id
       ) INSERT INTO consents.outbox_queue SELECT id, 9, false FROM copy`,
      [api.organizationId],
      cluster.endpoints,
    );
    await api.choose('damaged', { ads: false }, { id: 'second' });
    await expectMainJob(api);
    expect(await eventIdsOnStream(cluster, api)).not.toContain('second');

    await waitFor('it to be skipped', async () => (await runAssent(['held', '--skip'], { env: cluster.env })).stdout);
    await waitFor('the later change', async () => (await eventIdsOnStream(cluster, api)).endsWith('second'));
  });

  test("an operator's limits on the stream outlast a restart, unless a setting names them", async () => {
    const service = cluster.replica('consents-service');
    const limits = { max_bytes: 50_000_000, max_msgs: 100_000, max_age: 3600e9 };
    await setLimits(cluster, limits);
    await service.stop();
    await service.start();
    await expectMainJob(await Api.forNewOrganization(cluster.endpoints));
    expect(await configOf(cluster)).toMatchObject(limits);

    await service.stop();
    service.env.ASSENT_STREAM_MAX_BYTES = '3000000000';
    await service.start();
    await waitFor('the setting to be applied', async () => (await configOf(cluster)).max_bytes === 3e9);
    expect(await configOf(cluster)).toMatchObject({ ...limits, max_bytes: 3e9 });
  });
});

test('a max_payload that is too small stops the start, with the size that is needed', async () => {
  await expect(
    Cluster.start({
      replicas: { ...replicas, gateway: 0, 'links-service': 0, 'webhook-dispatcher': 0 },
      natsConfig: { max_payload: 512 * 1024 },
    }),
  ).rejects.toThrow(
    'assent: NATS allows messages of 524288 bytes, and a change can need 1048576. Set its max_payload to 1MB or more.',
  );
});

test('an account that demands a size limit is told what to set, and webhooks flow meanwhile', async () => {
  const [user, password] = ['assent', 'for-this-test-alone'];
  const accounts = {
    ASSENT: { users: [{ user, password }], jetstream: { max_file: 500_000_000, max_bytes_required: true } },
  };
  const cluster = stoppedAtEnd(
    await Cluster.start({ replicas: 0, natsConfig: { authorization: undefined, accounts } }),
  );
  cluster.env.NATS_URL = cluster.env.NATS_URL.replace(/:[\w-]+@/, `:${password}@`);
  const [service] = await Promise.all(
    ['consents-service', 'webhook-dispatcher', 'links-service', 'gateway'].map((name) => cluster.add(name)),
  );

  await service.process.until('it named the setting', () =>
    service.process.stdout.includes('Set ASSENT_STREAM_MAX_BYTES.'),
  );
  const api = await Api.forNewOrganization(cluster.endpoints);
  await expectMainJob(api);

  await service.stop();
  service.env.ASSENT_STREAM_MAX_BYTES = '100000000';
  await service.start();
  await waitFor(
    'the changes to reach the stream',
    async () => (await eventIdsOnStream(cluster, api)).split(' ').length === 2,
  );
});
