import { Api, Cluster, choicesIn, send } from '@assent/test-stack';
import { newOrganization, newReceiver, shared, sql, stoppedAfterTest } from './support';

async function playMainJob(api: Api) {
  const receiver = await newReceiver();
  await api.addWebhook(receiver.url);

  await api.choose('crm-77', { newsletter: true });
  const before = await api.choicesOf('crm-77');
  const link = await api.createLink('crm-77', { newsletter: false }, { redirect_url: 'https://example.com/bye' });
  const click = await send('GET', link.url);

  return {
    before,
    click: [click.status, click.headers.get('location')],
    after: await api.choicesOf('crm-77'),
    webhooks: (await receiver.received(4)).map(({ body: { type, parameters } }) => [
      type,
      choicesIn(parameters.entity ?? parameters.new_entity).newsletter,
    ]),
  };
}

const STORY = {
  before: { newsletter: true },
  click: [302, 'https://example.com/bye'],
  after: { newsletter: false },
  webhooks: [
    ['event.created', true],
    ['user.created', true],
    ['event.created', false],
    ['user.updated', false],
  ],
};

describe('a click on a consent link is stored and arrives as a webhook', () => {
  test('with all services in one process', async () => {
    expect(await playMainJob(await newOrganization(shared))).toEqual(STORY);
  });

  test('with each service in its own process, and replicas that migrate an empty database at once', async () => {
    const cluster = stoppedAfterTest(
      await Cluster.start({ replicas: { 'consents-service': 2, 'webhook-dispatcher': 2 } }),
    );
    expect(await playMainJob(await newOrganization(cluster.endpoints))).toEqual(STORY);

    for (const schema of ['consents', 'webhooks']) {
      const names = (await sql(`SELECT name FROM ${schema}.migrations`, [], cluster.endpoints)).map(({ name }) => name);
      expect(names).toEqual([...new Set(names)]);
    }
    const exitCodes = await Promise.all(cluster.replicas.map((replica) => replica.stop('SIGTERM')));
    expect(exitCodes).toEqual(cluster.replicas.map(() => 0));
  });
});
