import { type Api, waitFor } from '@assent/test-stack';
import { deliveries, newOrganization, newReceiver, sql, times, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const NO_RETRIES = { event_types: ['event.created'], retry_schedule_seconds: [] };
const send = (user: string, id: string) => api.choose(user, { ads: false }, { id });
const idOf = ({ body }) => body.parameters.entity.id;
const webhook = (id: string) => api.ok('GET', `/v1/webhooks/${id}`);
const patch = (id: string, body: object) => api.ok('PATCH', `/v1/webhooks/${id}`, body);

/** It takes what `accepts` allows, and lists those events. */
async function choosyReceiver(accepts: (eventId: string) => boolean) {
  const state = { accepts, accepted: [] };
  const receiver = await newReceiver((request) => {
    if (!state.accepts(idOf(request))) return 500;
    state.accepted.push(idOf(request));
    return 200;
  });
  return Object.assign(state, { url: receiver.url, requests: receiver.requests });
}

test('a 410 pauses the webhook with the reason, and its deliveries are kept until it is resumed', async () => {
  const receiver = await newReceiver(() => 410);
  const { id } = await api.addWebhook(receiver.url, NO_RETRIES);
  await send('u', 'first');
  expect(await waitFor('the pause', async () => (await webhook(id)).paused_reason)).toContain('410');
  await send('u', 'second');
  await send('other', 'third');
  expect((await deliveries(api, id, 'pending', 3)).at(-1).last_attempt.status).toBe(410);
  expect(await webhook(id)).toMatchObject({ paused: true });
  expect(receiver.requests).toHaveLength(1);

  receiver.respond = () => 200;
  expect(await patch(id, { paused: false })).toMatchObject({ paused_reason: null });
  await deliveries(api, id, 'delivered', 3);
  expect(receiver.requests.map(idOf).filter((name) => name !== 'third')).toEqual(['first', 'first', 'second']);
});

test('a 410 from a URL that has just been replaced pauses nothing', async () => {
  let answer: (status: number) => void;
  const receiver = await newReceiver(({ path }) => (path === '/new' ? 200 : new Promise((done) => (answer = done))));
  const { id } = await api.addWebhook(receiver.url, NO_RETRIES);
  await send('u', 'first');
  await receiver.received(1);
  await patch(id, { url: `${receiver.url}/new` });
  answer(410);
  await deliveries(api, id, 'delivered', 1);
});

test('a 429 makes the whole webhook wait, new deliveries too, and uses up no retry', async () => {
  const receiver = await newReceiver((_request, response) =>
    receiver.requests.length === 1 ? void response.writeHead(429, { 'retry-after': '2' }).end() : 200,
  );
  const { id } = await api.addWebhook(receiver.url, NO_RETRIES);
  await send('u', 'first');
  const until = await waitFor('the wait', async () => (await webhook(id)).waiting_until);
  await times(3, (n) => send(`other-${n}`, `new-${n}`));

  await deliveries(api, id, 'delivered', 4);
  const [refused, ...later] = receiver.requests;
  expect(Date.parse(until) - refused.at).toBeGreaterThanOrEqual(1990);
  expect(Math.min(...later.map(({ at }) => at))).toBeGreaterThanOrEqual(Date.parse(until));
});

test('the wait after a 429 is bounded, shows in the log, and ends with a new URL', async () => {
  const receiver = await newReceiver(({ path }, response) =>
    path === '/new' ? 200 : void response.writeHead(429, { 'retry-after': '86400' }).end(),
  );
  const { id } = await api.addWebhook(receiver.url, NO_RETRIES);
  await send('u', 'first');
  const until = await waitFor('the wait', async () => (await webhook(id)).waiting_until);
  expect(Date.parse(until) - Date.now()).toBeLessThanOrEqual(300_000);
  expect((await deliveries(api, id, 'pending', 1))[0].next_attempt_at).toBe(until);

  await patch(id, { url: `${receiver.url}/new` });
  await deliveries(api, id, 'delivered', 1);
});

test('with recover, later changes wait behind dead ones, one is probed, and then all go out in order', async () => {
  const receiver = await choosyReceiver(() => false);
  const { id } = await api.addWebhook(receiver.url, { ...NO_RETRIES, recover: true });
  await times(20, async (user) => {
    for (const n of [0, 1, 2]) await send(`u${user}`, `${user}-${n}`);
  });
  await deliveries(api, id, 'dead', 20);
  await deliveries(api, id, 'pending', 40);
  await waitFor('a probe', () => receiver.requests.length > 20);
  expect(await api.ok('GET', `/v1/webhooks/${id}/health`)).toMatchObject({ dead: 20, pending: 40 });
  expect(receiver.requests.length).toBeLessThan(25);

  receiver.accepts = () => true;
  await deliveries(api, id, 'delivered', 60);
  for (let user = 0; user < 20; user++) {
    expect(receiver.accepted.filter((name) => name.startsWith(`${user}-`))).toEqual(
      [0, 1, 2].map((n) => `${user}-${n}`),
    );
  }
  const lanes = () => sql('SELECT FROM webhooks.lanes WHERE webhook_id = $1', [id]);
  await waitFor('the lanes to be removed', async () => (await lanes()).length === 0);
});

test('a body that is always rejected holds up only its user, is not hammered, and can be purged', async () => {
  const receiver = await choosyReceiver((name) => name !== 'poison');
  const { id } = await api.addWebhook(receiver.url, { ...NO_RETRIES, recover: true });
  await send('u', 'poison');
  await send('u', 'behind');
  await deliveries(api, id, 'dead', 1);
  for (let n = 0; n < 20; n++) await send('other', `other-${n}`);
  await deliveries(api, id, 'delivered', 20);
  expect(receiver.requests.map(idOf)).not.toContain('behind');
  expect(receiver.requests.length).toBeLessThan(28);

  expect(await api.ok('POST', `/v1/webhooks/${id}/purge`)).toEqual({ count: 1 });
  await deliveries(api, id, 'delivered', 21);
});

test('probes take turns, so a rejected body does not hide that the receiver is back', async () => {
  const receiver = await choosyReceiver(() => false);
  const { id } = await api.addWebhook(receiver.url, { ...NO_RETRIES, recover: true });
  await send('first', 'poison');
  await deliveries(api, id, 'dead', 1);
  await send('second', 'good');
  await deliveries(api, id, 'dead', 2);
  receiver.accepts = (name) => name !== 'poison';
  await deliveries(api, id, 'delivered', 1);
});

test('switching recover on sends what is dead already, and switching it off lets waiting changes pass', async () => {
  const receiver = await choosyReceiver(() => false);
  const { id } = await api.addWebhook(receiver.url, NO_RETRIES);
  const names = Array.from({ length: 25 }, (_, n) => `old-${n}`);
  for (const name of names) await send('u', name);
  await deliveries(api, id, 'dead', 25);

  receiver.accepts = (name) => name !== 'poison';
  await patch(id, { recover: true });
  for (const name of ['new', 'poison', 'behind']) await send('u', name);
  await deliveries(api, id, 'delivered', 26);
  await deliveries(api, id, 'dead', 1);
  expect(receiver.accepted).toEqual([...names, 'new']);

  await patch(id, { recover: false });
  await deliveries(api, id, 'delivered', 27);
});

test('the log keeps the last 50 attempts', async () => {
  const receiver = await newReceiver(
    (_request, response) => void response.writeHead(500).end(`${receiver.requests.length}`),
  );
  const { id } = await api.addWebhook(receiver.url, { ...NO_RETRIES, retry_schedule_seconds: Array(29).fill(0) });
  await send('u', 'first');
  const [dead] = await deliveries(api, id, 'dead', 1);
  await api.ok('POST', `/v1/webhooks/${id}/replay`);
  await deliveries(api, id, 'dead', 1);

  const { attempt_count, attempts } = await api.ok('GET', `/v1/webhooks/${id}/deliveries/${dead.id}`);
  expect([attempt_count, attempts.length, attempts[0].response, attempts[49].response]).toEqual([60, 50, '11', '60']);
});

test('a delivery whose row is damaged dies, and the lane goes on', async () => {
  const receiver = await newReceiver();
  const { id } = await api.addWebhook(receiver.url, { ...NO_RETRIES, paused: true });
  await send('u', 'first');
  await send('u', 'second');
  const [, first] = await deliveries(api, id, 'pending', 2);
  await sql('UPDATE webhooks.deliveries SET body = substr(body, 1, 20) WHERE id = $1', [first.id]);
  await patch(id, { paused: false });

  await deliveries(api, id, 'delivered', 1);
  expect((await deliveries(api, id, 'dead', 1))[0].last_attempt.error).toContain('cannot be read');
  expect(receiver.requests.map(idOf)).toEqual(['second']);
});

test("a person's changes wait behind their dead one across a rename, a merge, and a new owner of the ID", async () => {
  const receiver = await choosyReceiver((name) => name !== 'first');
  const { id } = await api.addWebhook(receiver.url, { ...NO_RETRIES, recover: true });
  await send('old', 'first');
  await api.ok('PATCH', userPath('old'), { organization_user_id: 'new' });
  const { user } = await send('account', 'unrelated');
  await api.ok('POST', `/v1/consents/users/${user.id}/merge`, { organization_user_id: 'new' });
  await send('account', 'merged');
  await api.ok('POST', '/v1/consents/users', { organization_user_id: 'old' });
  await send('old', 'new owner');
  await send('stranger', 'last');
  await deliveries(api, id, 'delivered', 2);
  await deliveries(api, id, 'dead', 1);

  receiver.accepts = () => true;
  await api.ok('POST', `/v1/webhooks/${id}/replay`);
  await deliveries(api, id, 'delivered', 5);
  expect(receiver.accepted.indexOf('first')).toBe(2);
});
