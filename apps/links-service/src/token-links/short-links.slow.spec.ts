import { randomBytes } from 'node:crypto';
import { eventWith, serviceUnderTest, waitFor } from '@assent/medium';
import { Api, send } from '@assent/test-stack';

const PUBLIC_URL = 'https://consent.publisher-ab.example.com';
const links = serviceUnderTest('links-service', {
  beside: ['consents-service', 'gateway'],
  env: { ASSENT_PUBLIC_URL: PUBLIC_URL },
});
let api: Api;
beforeEach(async () => {
  api = await Api.forNewOrganization(links.cluster.endpoints);
});

const REFUSAL = eventWith({ news: false });
const inputFor = (organization_user_id: string, more = {}) => ({
  organization_user_id,
  action: 'event.create',
  event: REFUSAL,
  ...more,
});
const create = (userId: string, more = {}) => api.ok('POST', '/v1/consents/links', inputFor(userId, more));
const click = (url: string, method = 'GET') => send(method, url.replace(PUBLIC_URL, api.url));
const templates = () =>
  links.sql('SELECT * FROM consents.link_templates WHERE organization_id = $1', [api.organizationId]);

test.each(['x', 'я'])(
  'it has at most 200 characters with an ID of 64 times %s, a large event and a long redirect',
  async (character) => {
    const [id, noise] = [character.repeat(64), randomBytes(150).toString('hex')];
    const redirect_url = `https://www.example.com/${noise}`;
    const link = await create(id, {
      event: { ...REFUSAL, metadata: { noise: [...noise].reverse().join('') } },
      redirect_url,
    });
    expect([PUBLIC_URL.length, link.short_url.length <= 200, link.url.length > 700]).toEqual([40, true, true]);
    expect(link.list_unsubscribe).toBe(`<${link.short_url}>`);

    expect((await click(`${link.short_url}).`)).headers.get('location')).toBe(redirect_url);
    expect(await api.choicesOf(id)).toEqual({ news: false });
  },
);

test('no header passes 998 characters, whatever the ID', async () => {
  for (const id of ['x'.repeat(500), 'x'.repeat(512), '語'.repeat(512)]) {
    const { list_unsubscribe } = await create(id);
    expect(`List-Unsubscribe: ${list_unsubscribe}`.length).toBeLessThanOrEqual(998);
    expect((await click(list_unsubscribe.slice(1, -1), 'POST')).status).toBe(200);
  }
});

test.each([
  ['grants', { event: eventWith({ news: true }) }, false],
  ['chooses nothing', { event: { metadata: { opened: true } } }, false],
  ['confirms a sign-up', { action: 'event.update', event: { id: 'joining', status: 'confirmed' } }, false],
  [
    'confirms an event that is yet to come',
    { action: 'event.update', event: { id: 'later', status: 'confirmed' } },
    false,
  ],
  ['confirms a refusal', { action: 'event.update', event: { id: 'leaving', status: 'confirmed' } }, true],
  ['grants and refuses', { event: eventWith({ news: true, ads: false }) }, true],
  ['edits a refusal into an event', { action: 'event.update', event: { id: 'joining', ...REFUSAL } }, true],
  ['opens the preference page', { action: 'preferences', event: undefined }, true],
])('a link that %s has one-click headers only if it refuses', async (_name, more, hasHeaders) => {
  await api.choose('ana', { news: true }, { id: 'joining', status: 'pending_approval' });
  await api.choose('ana', { news: false }, { id: 'leaving', status: 'pending_approval' });
  const { short_url, list_unsubscribe, list_unsubscribe_post } = await create('ana', more);
  expect([list_unsubscribe, list_unsubscribe_post]).toEqual(
    hasHeaders ? [`<${short_url}>`, 'List-Unsubscribe=One-Click'] : [null, null],
  );
});

test('downloads store one template for each kind of link, however many rows they have', async () => {
  const events = Array.from({ length: 600 }, (_, n) => ({
    organization_user_id: `p${n}@example.com`,
    ...eventWith({ news: true }),
  }));
  await api.ok('POST', '/v1/consents/events/batch', { events });
  const download = async () => {
    const url = `${api.url}/v1/consents/audience?purpose=news&links=true&preference_links=true`;
    const text = await (await fetch(url, { headers: { authorization: `Bearer ${api.token}` } })).text();
    return text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };
  const [rows] = [await download(), await download()];
  expect([rows.length, (await templates()).length]).toEqual([600, 2]);
  expect(
    Math.max(...rows.flatMap((row) => [row.unsubscribe_url.length, row.preferences_url.length])),
  ).toBeLessThanOrEqual(200);

  await click(rows[555].unsubscribe_url);
  expect(await api.choicesOf(rows[555].organization_user_id)).toEqual({ news: false });
  expect(await download()).toHaveLength(599);
});

test('an expired link redirects with its error, and stores nothing', async () => {
  const { short_url, expires_at } = await create('ana', { lifetime: 1, redirect_url: 'https://www.example.com/' });
  await waitFor('it to expire', () => Date.now() >= Date.parse(expires_at));
  expect((await click(short_url)).headers.get('location')).toBe('https://www.example.com/?error=INVALID_TOKEN');
  expect((await api.ok('GET', '/v1/consents/users')).data).toEqual([]);
});

test('a link that was made after the backup works again after a recovery', async () => {
  const { short_url } = await create('ana');
  const stored = await templates();
  await links.sql('DELETE FROM consents.link_templates');
  expect((await click(short_url)).status).toBe(400);

  await links.assent(['recover']);
  expect(await templates()).toEqual(stored);
  expect((await click(short_url)).status).toBe(200);
  expect(await api.choicesOf('ana')).toEqual({ news: false });
});

test('without the database, the long link stands in, with a warning; and old templates go at the next start', async () => {
  await create('ana');
  await create('ana', { lifetime: 86_400 * 30 });
  await links.sql(`UPDATE consents.link_templates SET kept_until = kept_until - interval '380 days'`);
  const consents = links.cluster.replica('consents-service');
  await consents.stop();
  const { body, headers } = await api.send('POST', '/v1/consents/links', inputFor('ana'));
  expect([body.short_url, headers.get('assent-warning')]).toEqual([body.url, 'short_link_unavailable']);

  await consents.start();
  await waitFor('the expired template to go', async () => (await templates()).length === 1);
});
