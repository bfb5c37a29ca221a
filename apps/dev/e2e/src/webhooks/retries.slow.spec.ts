import { type Api, choicesIn, waitFor } from '@assent/test-stack';
import { deliveries, newOrganization, newReceiver, sql, times } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const EVENTS_ONLY = { event_types: ['event.created'], retry_schedule_seconds: [0.1] };
const detailOf = (webhookId: string, { id }) => api.ok('GET', `/v1/webhooks/${webhookId}/deliveries/${id}`);

describe('every kind of failure is retried and logged, and then the delivery is dead', () => {
  const served = (respond) => async () => (await newReceiver(respond)).url;
  const error = (pattern) => ({ status: null, error: expect.stringMatching(pattern) });

  test.each([
    [
      'a 500',
      served((_request, response) => void response.writeHead(500).end('Broken\0')),
      { status: 500, response: 'Broken\ufffd' },
    ],
    ['a 429 that names no wait', served(() => 429), { status: 429 }],
    [
      'a redirect',
      served(({ path }, response) => (path === '/' ? void response.writeHead(307, { location: '/ok' }).end() : 200)),
      { status: 307 },
    ],
    ['a reset', served((_request, response) => void response.socket.resetAndDestroy()), error(/ECONNRESET/)],
    ['no answer', served(() => {}), error(/Timed out/)],
    ['a TLS failure', async () => (await newReceiver()).url.replace('http:', 'https:'), error(/EPROTO|SSL/)],
    // A label this long cannot be put in a DNS query, so the lookup fails on this machine.
    ['a name that does not resolve', async () => `http://${'x'.repeat(70)}.invalid/`, error(/ENOTFOUND|EAI_|EINVAL/)],
    [
      'a refused connection',
      async () => {
        const receiver = await newReceiver();
        await receiver.stop();
        return receiver.url;
      },
      error(/ECONNREFUSED/),
    ],
  ])('%s', async (_name, urlOf, outcome) => {
    const { id } = await api.addWebhook(await urlOf(), EVENTS_ONLY);
    const event = await api.choose('u', { ads: false });

    const [dead] = await deliveries(api, id, 'dead', 1);
    const attempt = { succeeded: false, duration_ms: expect.any(Number), ...outcome };
    expect(await detailOf(id, dead)).toMatchObject({
      attempt_count: 2,
      attempts: [attempt, attempt],
      payload: { parameters: { entity: event } },
    });
  });
});

test('a retry has the same ID, and the default schedule and Retry-After set its time', async () => {
  const receiver = await newReceiver(
    ({ path }, response) => void response.writeHead(503, { 'retry-after': path.slice(1) }).end(),
  );
  const waits = [];
  for (const retryAfter of ['0', '100', '999999']) {
    const { id } = await api.addWebhook(`${receiver.url}/${retryAfter}`, { event_types: ['event.created'] });
    await api.choose(retryAfter, { ads: false });
    const delivery = await waitFor('an attempt', async () =>
      (await deliveries(api, id, 'pending', 1)).find(({ last_attempt }) => last_attempt),
    );
    waits.push((Date.parse(delivery.next_attempt_at) - Date.parse(delivery.last_attempt.started_at)) / 1000);
    expect(receiver.requests.at(-1).headers['webhook-id']).toBe(delivery.id);
    await api.ok('DELETE', `/v1/webhooks/${id}`);
  }
  [5, 100, 300].forEach((seconds, index) => expect(waits[index]).toBeGreaterThanOrEqual(seconds));
  expect(waits[2]).toBeLessThan(400);
});

test("a user's later delivery waits for the earlier, while other users go on", async () => {
  let failing = true;
  const receiver = await newReceiver(({ text }) => (failing && text.includes('"first"') ? 500 : 200));
  const schedule = Array.from({ length: 30 }, (_, n) => 0.2 * (n + 1) ** 1.5);
  const { id } = await api.addWebhook(receiver.url, { ...EVENTS_ONLY, retry_schedule_seconds: schedule });
  const arrivals = () => receiver.requests.map(({ body }) => body.parameters.entity.id);

  await api.choose('u', { ads: true }, { id: 'first' });
  await api.choose('u', { ads: false }, { id: 'second' });
  await api.choose('other', { ads: false }, { id: 'other' });
  await waitFor(
    'retries',
    () => arrivals().includes('other') && arrivals().filter((name) => name === 'first').length >= 3,
  );
  expect(arrivals()).not.toContain('second');

  failing = false;
  await deliveries(api, id, 'delivered', 3);
  expect(arrivals().slice(-2)).toEqual(['first', 'second']);
});

test('dead deliveries let later ones pass, and are replayed singly or all, or purged', async () => {
  const receiver = await newReceiver(({ body }) => (choicesIn(body.parameters.entity).ads ? 500 : 200));
  const { id } = await api.addWebhook(receiver.url, { ...EVENTS_ONLY, retry_schedule_seconds: [] });
  for (const ads of [true, true, true, true, false]) await api.choose('u', { ads });
  const [newest] = await deliveries(api, id, 'delivered', 1);
  const [fourth, third, second, first] = await deliveries(api, id, 'dead', 4);
  const act = (action, body) => api.ok('POST', `/v1/webhooks/${id}/${action}`, body);

  receiver.respond = () => 200;
  expect(await act('purge', { delivery_ids: [fourth.id, newest.id, 'junk'] })).toEqual({ count: 1 });
  expect(await act('replay', { delivery_ids: [] })).toEqual({ count: 0 });
  expect(await act('replay', { delivery_ids: [third.id] })).toEqual({ count: 1 });
  await deliveries(api, id, 'delivered', 2);
  expect(await act('replay')).toEqual({ count: 2 });
  await deliveries(api, id, 'delivered', 4);

  const replayed = receiver.requests
    .slice(5)
    .map(({ headers }) => [headers['webhook-id'], Number(headers['webhook-sequence'])]);
  expect(replayed).toEqual([third, first, second].map(({ id, sequence }) => [id, sequence]));
  expect(third.sequence).toBeLessThan(newest.sequence);
  expect((await detailOf(id, first)).attempts.map(({ status }) => status)).toEqual([500, 200]);
  expect(await sql('SELECT body FROM webhooks.deliveries WHERE id = $1', [fourth.id])).toEqual([{ body: null }]);
});

test.each([
  [
    'endless and fast',
    (response) => response.on('drain', () => response.write('x'.repeat(1 << 20))).write('x'.repeat(1 << 20)),
  ],
  ['endless and silent', (response) => response.write('x'.repeat(600))],
])('a response that is %s is cut off, and its status counts', async (_name, write) => {
  let closed = false;
  const receiver = await newReceiver((_request, response) => void write(response.on('close', () => (closed = true))));
  const { id } = await api.addWebhook(receiver.url, EVENTS_ONLY);
  await api.choose('u', { ads: false });

  expect((await deliveries(api, id, 'delivered', 1))[0].last_attempt.response).toBe('x'.repeat(512));
  await waitFor('the connection to close', () => closed);
});

test('a receiver that hangs with 10,000 deliveries waiting gets 16 at a time, and holds up no other', async () => {
  let [open, mostOpen] = [0, 0];
  const hanging = await newReceiver((_request, response) => {
    mostOpen = Math.max(mostOpen, ++open);
    response.on('close', () => open--);
  });
  const healthy = await newReceiver();
  const stuck = await api.addWebhook(hanging.url);
  await sql(
    `WITH lanes AS (INSERT INTO webhooks.lanes SELECT 'user-' || n, $1 FROM generate_series(1, 10000) n RETURNING user_key)
     INSERT INTO webhooks.deliveries (id, webhook_id, user_key, sequence, type, request_id, payload)
     SELECT gen_random_uuid(), $1, user_key, 1, 'user.created', 'r', '{}' FROM lanes`,
    [stuck.id],
  );
  await hanging.received(16);
  expect(mostOpen).toBe(16);

  await api.addWebhook(healthy.url);
  await times(100, (n) => api.choose(`u${n}`, { ads: false }));
  await healthy.received(200);
  expect(await api.ok('GET', `/v1/webhooks/${stuck.id}/health`)).toMatchObject({ pending: 10_200, delivered: 0 });
  // An attempt that timed out may still look open here for a moment after its successor has arrived.
  expect(mostOpen).toBeLessThanOrEqual(32);
  await api.ok('DELETE', `/v1/webhooks/${stuck.id}`);
});
