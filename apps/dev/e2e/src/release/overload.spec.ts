import { Api, Stack, eventWith, waitFor } from '@assent/test-stack';
import { Client } from 'pg';
import { times } from '../support';
import { stoppedAtEnd } from './support/shell';

test('the gateway turns away an organization with too many unanswered requests, and only that one', async () => {
  const { endpoints } = stoppedAtEnd(await Stack.start({ env: { ASSENT_MAX_PENDING_REQUESTS: '8' } }));
  const [api, neighbour] = await times(2, () => Api.forNewOrganization(endpoints));
  await api.choose('stuck', { ads: true });
  const blocker = new Client(endpoints.DATABASE_URL);
  await blocker.connect();
  await blocker.query('BEGIN; SELECT FROM consents.users FOR UPDATE');

  const replies = [];
  const post = () =>
    api.send('POST', '/v1/consents/events', { user: { organization_user_id: 'stuck' }, ...eventWith({ ads: false }) });
  const all = times(12, async () => replies.push(await post()));
  await waitFor('the excess to be answered', () => replies.length === 4);
  for (const { status, headers, body } of [...replies, await post()]) {
    expect([status, headers.get('retry-after'), body.name]).toEqual([503, '1', 'Unavailable']);
  }
  await neighbour.choose('ana', { ads: false });

  await blocker.end();
  await all;
  expect(replies.slice(4).map(({ status }) => status)).toEqual(Array(8).fill(200));
  expect((await post()).status).toBe(200);
});
