import { type Api, waitFor, withBus } from '@assent/test-stack';
import { deliveries, newOrganization, newReceiver, shared, sql, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const NO_RETRIES = { retry_schedule_seconds: [] };
const choose = (user: string, secret = 'private') =>
  api.choose(user, { ads: true }, { user: { organization_user_id: user, metadata: { secret } } });
const detailOf = (webhookId: string, { id }) => api.ok('GET', `/v1/webhooks/${webhookId}/deliveries/${id}`);
const detailsOf = (webhookId: string, list) => Promise.all(list.map((delivery) => detailOf(webhookId, delivery)));
const echo = (status: number) => (_request, response) => void response.writeHead(status).end('Saw private');

async function wiped(webhookId: string, list) {
  const details = await waitFor('the wiping', async () => {
    const all = await detailsOf(webhookId, list);
    return all.every(({ erased }) => erased) && all;
  });
  expect(JSON.stringify(details)).not.toContain('private');
  return details;
}

const erasuresDone = () =>
  withBus(shared, (bus) =>
    waitFor('the erasures to be done', async () => {
      const listed = await bus.request('assent.erasures.list', {});
      return listed.every(({ organizationId }) => organizationId !== api.organizationId);
    }),
  );

test('dead and delivered payloads and replies are wiped, whether or not the webhook hears of erasures', async () => {
  const [good, bad] = [await newReceiver(echo(200)), await newReceiver(echo(500))];
  const only = { ...NO_RETRIES, event_types: ['event.created', 'user.created'] };
  const [delivering, failing] = [await api.addWebhook(good.url, only), await api.addWebhook(bad.url, only)];
  await choose('leaves');
  const [delivered, dead] = [
    await deliveries(api, delivering.id, 'delivered', 2),
    await deliveries(api, failing.id, 'dead', 2),
  ];
  await choose('stays');
  const stays = (await deliveries(api, failing.id, 'dead', 4)).slice(0, 2);

  await api.ok('DELETE', userPath('leaves'));
  expect(await wiped(delivering.id, delivered)).toMatchObject(
    Array(2).fill({ status: 'delivered', attempts: [{ status: 200, response: null }] }),
  );
  await wiped(failing.id, dead);
  await erasuresDone();
  expect(await detailOf(failing.id, stays[0])).toMatchObject({
    payload: { parameters: { entity: { metadata: { secret: 'private' } } } },
    attempts: [{ response: 'Saw private' }],
  });
  expect(await api.ok('POST', `/v1/webhooks/${failing.id}/replay`)).toEqual({ count: 2 });
});

test('pending deliveries are withheld from the API at once, still go out whole and in order, and are wiped when they end', async () => {
  const receiver = await newReceiver(echo(200));
  const { id } = await api.addWebhook(receiver.url, { paused: true });
  await choose('u');
  const waiting = await deliveries(api, id, 'pending', 2);
  await api.ok('DELETE', userPath('u'));
  expect(await detailsOf(id, waiting)).toEqual(Array(2).fill(expect.objectContaining({ erased: true, payload: {} })));
  await choose('u', 'returned');
  const pending = await deliveries(api, id, 'pending', 5);
  await erasuresDone();

  await api.ok('PATCH', `/v1/webhooks/${id}`, { paused: false });
  await deliveries(api, id, 'delivered', 5);
  expect(receiver.requests.map(({ body, text }) => `${body.type} ${/private|returned/.exec(text)}`)).toEqual([
    ...['event.created private', 'user.created private', 'user.deleted private'],
    ...['event.created returned', 'user.created returned'],
  ]);
  await wiped(id, pending.slice(2));
  expect(await detailsOf(id, pending.slice(0, 2))).toMatchObject(Array(2).fill({ erased: false }));
});

test('a dead user.deleted stays replayable with the IDs alone, and is wiped once it is delivered', async () => {
  const receiver = await newReceiver(echo(500));
  const { id } = await api.addWebhook(receiver.url, NO_RETRIES);
  const { user } = await choose('u');
  await api.ok('DELETE', userPath('u'));
  await receiver.received(3);
  await erasuresDone();
  const dead = await deliveries(api, id, 'dead', 1);
  await wiped(id, dead);

  receiver.respond = echo(200);
  expect(await api.ok('POST', `/v1/webhooks/${id}/replay`)).toEqual({ count: 1 });
  await deliveries(api, id, 'delivered', 1);
  const entity = { id: user.id, organization_id: api.organizationId, organization_user_id: 'u' };
  expect(receiver.requests.slice(3).map(({ body }) => body)).toEqual([
    { type: 'user.deleted', parameters: { entity } },
  ]);
  expect((await wiped(id, dead))[0].payload).toEqual({});
});

test('under recover, user.deleted does not wait behind a dead delivery that the erasure wiped', async () => {
  const receiver = await newReceiver(({ body }) => (body.type === 'user.deleted' ? 200 : 500));
  const { id } = await api.addWebhook(receiver.url, { ...NO_RETRIES, recover: true });
  await choose('u');
  await deliveries(api, id, 'dead', 1);
  await api.ok('DELETE', userPath('u'));
  await wiped(id, await deliveries(api, id, 'delivered', 1));
  expect(await api.ok('GET', `/v1/webhooks/${id}/health`)).toMatchObject({ pending: 0, dead: 0 });
});

test('an erasure that sends no webhook wipes deliveries all the same', async () => {
  const { id } = await api.addWebhook((await newReceiver(echo(200))).url);
  await choose('u');
  const delivered = await deliveries(api, id, 'delivered', 2);
  await api.ok('DELETE', `${userPath('u')}&$disable_integrations=true`);
  await wiped(id, delivered);
  await erasuresDone();
});

test.each(['packed', 'from before packing'])(
  'of two users with one key, only one is wiped, in rows %s',
  async (form) => {
    const { id } = await api.addWebhook((await newReceiver(echo(200))).url);
    await choose('leaves');
    await choose('stays', 'a\\u0000b');
    const list = await deliveries(api, id, 'delivered', 4);
    const before = await detailsOf(id, list);
    await sql(
      `UPDATE webhooks.deliveries SET user_key = (SELECT user_key FROM webhooks.deliveries WHERE id = $2)
     WHERE webhook_id = $1`,
      [id, list[3].id],
    );
    for (const { id: deliveryId, payload, attempts } of form === 'packed' ? [] : before) {
      await sql(
        `UPDATE webhooks.deliveries SET body = NULL, user_hash = NULL, attempt_log = '', payload = $2, attempts = $3
       WHERE id = $1`,
        [deliveryId, JSON.stringify(payload), JSON.stringify(attempts)],
      );
    }

    await api.ok('DELETE', userPath('leaves'));
    await wiped(id, list.slice(2));
    await erasuresDone();
    expect(await detailsOf(id, list.slice(0, 2))).toEqual(before.slice(0, 2));
    const copies = `SELECT FROM webhooks.deliveries row WHERE id = ANY($1) AND (body IS NOT NULL OR row::text LIKE '%private%')`;
    expect(await sql(copies, [list.slice(2).map((delivery) => delivery.id)])).toEqual([]);
  },
);

test('a merge wipes nothing, and erasing the one who stays wipes both', async () => {
  const { id } = await api.addWebhook((await newReceiver(echo(200))).url);
  await choose('goes');
  const { user } = await choose('stays');
  await api.ok('POST', `/v1/consents/users/${user.id}/merge`, { organization_user_id: 'goes' });
  const delivered = await waitFor('the merge to be delivered', async () => {
    const { data } = await api.ok('GET', `/v1/webhooks/${id}/deliveries`);
    return data.some(({ type }) => type === 'user.deleted') && data.every(({ finished_at }) => finished_at) && data;
  });
  await erasuresDone();
  expect((await detailsOf(id, delivered)).filter(({ erased }) => erased)).toEqual([]);

  await api.ok('DELETE', userPath('stays'));
  await wiped(id, delivered);
});
