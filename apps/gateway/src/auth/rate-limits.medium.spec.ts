import { serviceUnderTest, times } from '@assent/medium';
import { Api, send } from '@assent/test-stack';

const gateway = serviceUnderTest('gateway', {
  beside: ['consents-service', 'sync-service'],
  env: { ASSENT_RATE_LIMIT_LOGIN: '3', ASSENT_RATE_LIMIT_DEVICE: '2', ASSENT_TRUSTED_PROXIES: '127.0.0.1' },
});

test("login is limited by client and management by organization, with Didomi's headers; consents are not", async () => {
  const [limited, other] = await times(2, () => Api.forNewOrganization(gateway.cluster.endpoints));

  const replies = await times(101, () => limited.send('GET', '/v1/secrets'));
  const refused = replies.filter(({ status }) => status !== 200);
  expect(refused).toMatchObject([{ status: 429, body: { name: 'TooManyRequests' } }]);
  expect(Object.fromEntries(refused[0].headers)).toMatchObject({
    ratelimit: expect.stringMatching(/^limit=100, remaining=0, reset=\d+$/),
    'ratelimit-policy': '100;w=15',
    'retry-after': expect.stringMatching(/^\d+$/),
  });
  expect((await other.send('GET', '/v1/secrets')).headers.get('ratelimit')).toContain('remaining=99');
  expect((await limited.send('GET', '/v1/consents/users')).status).toBe(200);

  const from = (client) =>
    send(
      'POST',
      `${gateway.replica.url}/sessions`,
      { type: 'api-key', key: 'key', secret: 'wrong' },
      { 'x-forwarded-for': client },
    );
  expect((await times(4, () => from('192.0.2.1'))).map(({ status }) => status).sort()).toEqual([400, 400, 400, 429]);
  expect((await from('192.0.2.2')).status).toBe(400);
});

test('behind a proxy, each client has its own limit', async () => {
  const statusFor = async (client: string) =>
    (await send('POST', `${gateway.replica.url}/v1/events`, { type: 'pageview' }, { 'x-forwarded-for': client }))
      .status;

  expect((await times(3, () => statusFor('192.0.2.1'))).sort()).toEqual([200, 200, 429]);
  expect(await statusFor('192.0.2.2')).toBe(200);
});
