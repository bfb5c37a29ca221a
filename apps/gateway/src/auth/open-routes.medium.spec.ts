import { eventWith, serviceUnderTest, times, waitFor } from '@assent/medium';
import { Api, send, holdLocks } from '@assent/test-stack';

const MOST = 8;
const gateway = serviceUnderTest('gateway', {
  beside: ['consents-service', 'links-service', 'sync-service'],
  env: { ASSENT_MAX_PENDING_REQUESTS: String(MOST) },
});

async function linkFor(api: Api, organization_user_id: string) {
  const input = { organization_user_id, action: 'event.create', event: eventWith({ ads: false }) };
  const { url } = await api.ok('POST', '/v1/consents/links', input);
  return () => send('POST', url);
}

function deviceOf(api: Api, id: string) {
  const event = {
    type: 'consent.given',
    source: { key: api.credentials.public_key },
    user: { id },
    parameters: { purposes: { disabled: ['ads'] } },
  };
  return () => send('POST', `${api.url}/v1/events`, event);
}

/** Sends more than may wait, to users who are locked, and gives the statuses of what is sent meanwhile. */
async function duringFlood(api: Api, flood, admitted: number, meanwhile) {
  for (const request of new Set(flood)) await request();
  const lock = 'SELECT FROM consents.users WHERE organization_id = $1 FOR UPDATE';
  const release = await holdLocks(gateway.cluster.env.DATABASE_URL, lock, [api.credentials.organization_id]);

  const statuses = [];
  const all = Promise.all(flood.map(async (request) => statuses.push((await request()).status)));
  await waitFor('the excess to be answered', () => statuses.length === flood.length - admitted);
  const others = [];
  for (const request of meanwhile) others.push((await request()).status);
  await release();
  await all;
  expect(statuses).toEqual([...Array(flood.length - admitted).fill(503), ...Array(admitted).fill(200)]);
  return others;
}

let api: Api, neighbour: Api;
beforeEach(async () => {
  [api, neighbour] = await times(2, () => Api.forNewOrganization(gateway.cluster.endpoints));
});

test("a replayed link leaves room for the organization's other people, and for other organizations", async () => {
  const flood = Array(20).fill(await linkFor(api, 'ana'));
  const others = [await linkFor(api, 'bo'), await linkFor(neighbour, 'ana')];
  expect(await duringFlood(api, flood, MOST / 4, others)).toEqual([200, 200]);
});

test("one organization's links leave room for another's, and for its own devices and programs", async () => {
  const flood = [];
  for (let n = 0; n < 12; n++) flood.push(await linkFor(api, `u${n}`));
  const others = [await linkFor(neighbour, 'ana'), deviceOf(api, 'phone'), () => api.send('GET', '/v1/consents/users')];
  expect(await duringFlood(api, flood, MOST, others)).toEqual([200, 200, 200]);
});

test("one organization's devices leave room for another's", async () => {
  const flood = Array(20).fill(deviceOf(api, 'phone'));
  expect(await duringFlood(api, flood, MOST, [deviceOf(neighbour, 'phone')])).toEqual([200]);
});
