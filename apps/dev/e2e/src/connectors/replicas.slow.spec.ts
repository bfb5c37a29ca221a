import { Cluster, Mailchimp, times, waitFor } from '@assent/test-stack';
import { newOrganization, stoppedAfterTest } from '../support';
import { Connected } from './connected';

let cluster: Cluster;
beforeAll(async () => {
  cluster = await Cluster.start({ replicas: { 'webhook-dispatcher': 2 }, env: { ASSENT_RATE_LIMIT_MANAGEMENT: '0' } });
});
afterAll(() => cluster?.stop());

async function whileKilled(work: () => unknown) {
  await cluster.stopAll('webhook-dispatcher', 'SIGKILL');
  await work();
  await cluster.startAll('webhook-dispatcher');
}

test('two dispatchers that are killed as they compare, and again as they subscribe, lose no refusal of either side', async () => {
  const tool = stoppedAfterTest(await new Mailchimp().start());
  const both = new Connected(await newOrganization(cluster.endpoints), tool);
  const readers = Array.from({ length: 160 }, (_, n) => `reader-${n}@example.com`);
  const [leavesHere, leavesThere] = readers;
  await times(readers.length, (n) => both.choose(readers[n], true));
  for (const address of readers.slice(0, 20)) tool.signUp(address);
  Object.assign(tool, { pageLimit: 2, latencyMs: 200, losesWebhooks: true });
  await both.connect({ paused: true });
  await both.api.ok('PATCH', both.path, { paused: false });

  await waitFor('the comparison', async () => (await both.read()).comparison?.status === 'running');
  await whileKilled(() => tool.unsubscribe(leavesThere));
  await both.untilRefused(leavesThere);

  await waitFor('the first writes', () => tool.writes > 5);
  await whileKilled(async () => {
    expect(readers.filter((address) => !tool.has(address))).not.toEqual([]);
    await both.choose(leavesHere, false);
    tool.latencyMs = 0;
  });

  await waitFor('agreement', async () => (await both.read()).agreed_at);
  await both.settled();
  expect(readers.filter((address) => !tool.mails(address))).toEqual([leavesHere, leavesThere]);
  expect(tool.overruns).toBe(0);
});
