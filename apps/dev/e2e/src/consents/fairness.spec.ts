import { eventWith, waitFor } from '@assent/test-stack';
import { Client } from 'pg';
import { newOrganization, shared, stoppedAfterTest, times, userPath } from '../support';

/** A transaction that stays open, as a frozen replica's or a long import's would. */
async function holding(text: string, values: unknown[]) {
  const client = new Client(shared.DATABASE_URL);
  stoppedAfterTest({ stop: () => client.end() });
  await client.connect();
  await client.query('BEGIN');
  await client.query(text, values);
  return { letGo: () => client.query('ROLLBACK') };
}

const lockUser = (api, userId) =>
  holding('SELECT FROM consents.users WHERE organization_id = $1 AND organization_user_id = $2 FOR UPDATE', [
    api.organizationId,
    userId,
  ]);

const post = (api, userId, choices) =>
  api.send('POST', '/v1/consents/events', { user: { organization_user_id: userId }, ...eventWith(choices) });

test('a locked user holds up nobody else, with writes of any kind, and theirs go through afterwards', async () => {
  const [api, neighbour] = await times(2, () => newOrganization());
  await api.choose('stuck', { ads: true });
  const lock = await lockUser(api, 'stuck');

  let answered = 0;
  const waiting = times(40, async (n) => {
    const { status } = await (n % 2
      ? post(api, 'stuck', { ads: false })
      : api.send('PATCH', userPath('stuck'), { country: 'FR' }));
    answered++;
    return status;
  });
  for (let round = 0; round < 5; round++) {
    await Promise.all([api.choose(`other-${round}`, { ads: false }), neighbour.choose('stuck', { ads: false })]);
    await neighbour.ok('DELETE', userPath('stuck'));
  }
  expect(answered).toBe(0);

  await lock.letGo();
  expect(new Set(await waiting)).toEqual(new Set([200]));
  expect(await api.choicesOf('stuck')).toEqual({ ads: false });
});

test('nor does a user whom another transaction is creating', async () => {
  const api = await newOrganization();
  await api.choose('model', { ads: true });
  const lock = await holding(
    `INSERT INTO consents.users (ref, organization_id, id, organization_user_id, user_key, version, arrivals, last_received_at, edits, created_at, updated_at)
     VALUES (gen_random_uuid(), $1, 'x', 'new', 'x', 1, 0, now(), '[]', now(), now())`,
    [api.organizationId],
  );

  const [blocked, ...others] = ['new', 'a', 'b', 'c'].map((userId) => post(api, userId, { ads: false }));
  expect((await Promise.all(others)).map(({ status }) => status)).toEqual([200, 200, 200]);
  await lock.letGo();
  expect((await blocked).status).toBe(200);
});

test('past capacity, writes are answered with 503 while the earlier ones still wait, and a click is still taken', async () => {
  const api = await newOrganization();
  await api.choose('stuck', { ads: true, mail: true });
  const link = await api.createLink('stuck', { mail: false });
  const lock = await lockUser(api, 'stuck');

  const sent = [];
  let refused;
  await waitFor('a write to be turned away', () => {
    const noting = (reply) => (reply.status === 503 ? (refused = reply) : reply);
    if (sent.length < 600) for (let n = 0; n < 50; n++) sent.push(post(api, 'stuck', { ads: false }).then(noting));
    return refused;
  });
  expect([refused.headers.get('retry-after'), refused.body.message]).toEqual([
    '1',
    'Too many writes are waiting. Try again shortly.',
  ]);
  await api.choose('other', { ads: false });

  const click = fetch(link.url);
  await lock.letGo();
  await Promise.all(sent);
  expect((await click).status).toBe(200);
  expect(await api.choicesOf('stuck')).toEqual({ ads: false, mail: false });
});
