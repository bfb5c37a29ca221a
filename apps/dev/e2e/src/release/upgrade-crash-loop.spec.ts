// e4af30f accepted input that it then ran out of memory on, at every start. Upgrading must be the whole cure.
import {
  type Api,
  Cluster,
  DEPLOYED_HEAP,
  type Replica,
  type ServiceName,
  send,
  times,
  waitFor,
} from '@assent/test-stack';
import { allPages, newOrganization, newReceiver, stoppedAfterTest } from '../support';
import { deviceEvent, post } from './upgrade/fill';
import { NO_RATE_LIMITS } from './upgrade/installation';
import { BUILD_TIMEOUT_MS, type Version, buildRelease, today } from './upgrade/releases';

const PURPOSES = '/v1/metadata/purposes';

let release: Version;
beforeAll(async () => {
  release = await buildRelease('e4af30f');
}, BUILD_TIMEOUT_MS);

let cluster: Cluster, api: Api;
beforeEach(async () => {
  const services = ['consents-service', 'webhook-dispatcher', 'sync-service', 'gateway'] as const;
  const env = { ...DEPLOYED_HEAP, ...NO_RATE_LIMITS, ASSENT_LOG_LEVEL: 'warn' };
  cluster = stoppedAfterTest(await Cluster.start({ services, env, command: release.command }));
  api = await newOrganization(cluster.endpoints);
});

/** With one wide character, V8 keeps two bytes for each, so half as much input fills the heap. */
const longText = (start: string, length: number) => `${start}ő`.padEnd(length, 'x');

async function runsOutOfMemoryAtStart(replica: Replica) {
  await replica.start().catch(() => undefined);
  await waitFor('it to end', () => replica.process.hasExited, 30_000).catch(() => undefined);
  return replica.process.stderr.includes('heap out of memory');
}

/** Feeds the release until a service ends, and ends again at its next start with no further input. */
async function intoCrashLoop(service: ServiceName, feed: () => Promise<unknown>) {
  const replica = cluster.replica(service);
  do {
    // The request that is under way when it ends gets no answer.
    while (!replica.process.hasExited) await Promise.race([feed().catch(() => undefined), replica.process.exited]);
  } while (!(await runsOutOfMemoryAtStart(replica)));
}

/** Another organization, with a webhook from before the trouble. */
async function newNeighbor() {
  const [neighbor, receiver] = await Promise.all([newOrganization(cluster.endpoints), newReceiver()]);
  await neighbor.addWebhook(receiver.url, { event_types: ['event.created'] });
  return { neighbor, receiver };
}

async function upgrade() {
  await Promise.all(cluster.replicas.map((replica) => replica.stop('SIGKILL')));
  for (const replica of cluster.replicas) replica.command = today.command;
  await Promise.all(cluster.replicas.map((replica) => replica.start()));
}

async function expectRecovery({ neighbor, receiver }, deliveries = 1) {
  await neighbor.choose('ana', { news: false });
  expect(await receiver.received(deliveries)).toHaveLength(deliveries);
  const counted = await waitFor('the statistics', async () => {
    const { up_to_date, data } = await neighbor.ok('GET', '/v1/consents/stats');
    return up_to_date && data;
  });
  expect(counted).toMatchObject([{ purpose: 'news', refused: deliveries }]);
  expect(cluster.replicas.filter(({ process }) => process.hasExited).map(({ service }) => service)).toEqual([]);
}

test("a device's events that stop the counter", async () => {
  const others = await newNeighbor();
  const ids = await times(460, (n) => longText(`${n}`, 512));
  let [sent, acknowledged] = [0, 0];
  await intoCrashLoop('consents-service', () =>
    times(4, async () => {
      const [enabled, disabled] = sent++ % 2 ? [ids, []] : [[], ids];
      const event = { ...deviceEvent(api, { id: 'anonymous' }, enabled, disabled), id: `${sent}` };
      if ((await send('POST', `${api.url}/v1/events`, event)).status === 200) acknowledged++;
    }),
  );
  await upgrade();

  const events = await allPages(api, '/v1/consents/events?user_id=anonymous');
  expect(events.length).toBeGreaterThanOrEqual(acknowledged);
  expect(events.filter(({ consents }) => consents.purposes.length !== ids.length)).toEqual([]);
  const withdrawal = { ...deviceEvent(api, { id: 'anonymous' }, [], ids), id: 'after the upgrade' };
  expect((await send('POST', `${api.url}/v1/events`, withdrawal)).status).toBe(200);
  const { consents } = await api.ok('GET', '/v1/consents/users/anonymous');
  expect(consents.purposes.map(({ enabled }) => enabled)).toEqual(ids.map(() => false));
  await waitFor('its statistics', async () => (await api.ok('GET', '/v1/consents/stats?days=1')).up_to_date);
  await expectRecovery(others);
}, 600_000);

test('an event that stops the dispatcher when it is flattened', async () => {
  const others = await newNeighbor();
  const receiver = await newReceiver();
  const { id } = await api.addWebhook(receiver.url, {
    flatten: true,
    event_types: ['event.created'],
    retry_schedule_seconds: [],
  });
  const metadata = { ['k'.repeat(15_000)]: Object.fromEntries(await times(22_000, (n) => [n.toString(36), 0])) };
  const event = await post(api, { organization_user_id: 'flat', metadata });
  const dispatcher = cluster.replica('webhook-dispatcher');
  await dispatcher.process.exited;
  expect(await runsOutOfMemoryAtStart(dispatcher)).toBe(true);
  await others.neighbor.choose('waiting', { news: false });
  await upgrade();

  await api.choose('flat', { news: false }, { id: 'later' });
  await waitFor("the user's next change", () =>
    receiver.requests.some(({ body }) => body.parameters__entity__id === 'later'),
  );
  const { data } = await api.ok('GET', `/v1/webhooks/${id}/deliveries`);
  const { payload } = await api.ok('GET', `/v1/webhooks/${id}/deliveries/${data.at(-1).id}`);
  expect(payload.parameters.entity).toEqual(event);
  expect((await api.ok('GET', `/v1/consents/events/${event.id}?organization_user_id=flat`)).metadata).toEqual(metadata);
  await expectRecovery(others, 2);
}, 600_000);

test('a catalogue that stops the consents service', async () => {
  const others = await newNeighbor();
  const key = longText('', 230_000);
  const acknowledged = [];
  let sent = 0;
  await api.choose('ana', { 'name-1': false });
  await intoCrashLoop('consents-service', () =>
    times(4, async () => {
      const purpose = {
        id: `purpose-${++sent}`,
        description: 'A',
        details: 'B',
        namespaces: { [key]: `name-${sent}` },
      };
      acknowledged.push((await api.ok('POST', PURPOSES, purpose)).id);
    }),
  );
  await upgrade();

  const { data } = await api.ok('GET', `${PURPOSES}?$limit=5000`);
  const whole = data.filter(({ id, namespaces }) => namespaces[key] === id.replace('purpose', 'name'));
  expect(whole.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged));
  const check = await api.ok('POST', '/v1/consents/check', { purpose: 'purpose-1', organization_user_ids: ['ana'] });
  expect(check.data).toMatchObject([{ reason: 'refused' }]);
  expect(await api.ok('PATCH', `${PURPOSES}/name-2`, { details: 'C' })).toMatchObject({ version: 2 });
  await api.ok('DELETE', `${PURPOSES}/name-3`);
  await expectRecovery(others);
}, 600_000);
