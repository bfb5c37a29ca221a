import { buildDigestLink } from '@assent/digest';
import { eventWith, serviceUnderTest } from '@assent/medium';
import { Api, send } from '@assent/test-stack';

const links = serviceUnderTest('links-service', { beside: ['consents-service', 'gateway'] });
let api: Api;
beforeEach(async () => {
  api = await Api.forNewOrganization(links.cluster.endpoints);
});

const KINDS = ['url', 'short_url', 'digest'];
const ago = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();
const oneClick = (url: string) => send('POST', url, 'List-Unsubscribe=One-Click');
const addPurpose = (id: string, more = {}) =>
  api.ok('POST', '/v1/metadata/purposes', { id, description: id, details: 'Mail', ...more });
const eventsOf = async (query = '') => (await api.ok('GET', `/v1/consents/events?organization_user_id=u${query}`)).data;
const statsOf = async (purpose: string) => (await api.ok('GET', `/v1/consents/stats?purpose=${purpose}`)).data[0];
const confirming = (id: string) => ({ action: 'event.update', event: { id, status: 'confirmed' } });
const PAGE = { action: 'preferences' };

async function linkTo(given: object, kind = 'short_url'): Promise<string> {
  const link = { organization_user_id: 'u', action: 'event.create', ...given };
  if (kind !== 'digest') return (await api.ok('POST', '/v1/consents/links', link))[kind];
  const made = await api.ok('POST', '/v1/secrets', { name: 'Links' });
  const { organization_user_id: organizationUserId, purposes_id, ...rest } = link;
  const [baseUrl, key] = [api.url, api.credentials.public_key];
  const url = buildDigestLink({ baseUrl, key, secretId: made.id, secret: made.secret, organizationUserId, ...rest });
  return purposes_id ? `${url}&purposes_id=${purposes_id}` : url;
}

/** A page in a browser's tab. `press` sends the form of the button with that label, as often as it is called. */
async function tab(url: string, form?: string[][]) {
  const [method, sent] = form ? ['POST', new URLSearchParams(form).toString()] : ['GET'];
  const { body } = await send(method, url, sent, { accept: 'text/html' });
  const main = /<main>(.*)<\/main>/s.exec(body)[1];
  return {
    text: main
      .replace(/<\/?bdi[^>]*>/g, '')
      .replace(/<[^>]+>/g, ' ')
      .replace(/\s+/g, ' ')
      .trim(),
    press(label: string, ...more: string[][]) {
      const html = main.split('<form').find((part) => part.includes(`>${label}</button>`));
      const sent = [...html.matchAll(/<(?:input|button)[^>]* name="([^"]+)" value="([^"]*)"[^>]*>([^<]*)/g)].filter(
        ([tag, , , text]) => /type="hidden"| checked/.test(tag) || text === label,
      );
      return tab(url, [...sent.map(([, name, value]) => [name, value]), ...more]);
    },
  };
}

describe.each(KINDS)('a link by %s', (kind) => {
  test('grants nothing by one-click, and carries out its refusals', async () => {
    await api.choose('u', { ads: true, maps: true, sms: true }, { id: 'old' });
    await api.choose('u', { news: true, maps: false }, { id: 'opt-in', status: 'pending_approval' });
    const mixed = { event: { id: 'switch', ...eventWith({ weekly: true, ads: false }) } };
    for (const link of [
      { event: eventWith({ news: true }) },
      { event: { consents: { vendors: { enabled: ['v'] }, tcfcs: 'CP' }, user: { metadata: { joined: true } } } },
      mixed,
      confirming('opt-in'),
      { action: 'event.update', event: { id: 'old', ...eventWith({ news: true, sms: false }) } },
      { action: 'event.update', event: { id: 'old', status: 'pending_approval' } },
    ])
      expect((await oneClick(await linkTo(link, kind))).status).toBe(200);

    const { consents, metadata } = await api.user('u');
    expect(await api.choicesOf('u')).toEqual({ ads: false, maps: false, sms: false });
    expect([consents.vendors.enabled, consents.tcfcs ?? null, metadata]).toEqual([[], null, {}]);
    expect((await eventsOf('&status[$in]=pending_approval')).map(({ id }) => id)).toEqual(['opt-in']);
    await tab(await linkTo(mixed, kind));
    expect((await api.choicesOf('u')).weekly).toBe(true);
  });

  test.each(['confirms', 'creates'])('that %s says when it has, and a reload undoes no later choice', async (what) => {
    await api.choose('u', { news: true }, { id: 'opt-in', status: 'pending_approval' });
    const task = what === 'confirms' ? confirming('opt-in') : { event: eventWith({ news: true }) };
    const url = await linkTo({ ...task, confirm: true }, kind);
    const first = await tab(url);
    expect(first.text).toContain('Nothing has changed yet');
    for (let sent = 0; sent < 2; sent++) expect((await first.press('Confirm')).text).toMatch(/saved.*news Subscribed$/);
    expect((await tab(url)).text).toMatch(/^This is your choice already.*news Subscribed/);

    await api.choose('u', { news: false });
    const reloaded = await first.press('Confirm');
    expect([reloaded.text, await api.choicesOf('u')]).toEqual([
      expect.stringContaining('did nothing'),
      { news: false },
    ]);
    await reloaded.press('Confirm');
    expect(await api.choicesOf('u')).toEqual({ news: true });
  });

  test.each(['creates', 'updates'])('that %s a refusal offers a way back to what stood before', async (what) => {
    await api.choose('u', { news: true, ads: false }, { id: 'old' });
    const event = eventWith({ news: false, ads: false, maps: false });
    const url = await linkTo(
      what === 'creates' ? { event } : { action: 'event.update', event: { id: 'old', ...event } },
      kind,
    );
    // A mail scanner is there first.
    await send('GET', url);
    const left = await tab(url);
    expect((await left.press('Subscribe again')).text).toMatch(/saved.*news Subscribed/);
    expect(await api.choicesOf('u')).toEqual({ news: true, ads: false, maps: null });

    await oneClick(url);
    expect((await left.press('Subscribe again')).text).toContain('did nothing');
    await api.choose('u', { news: false, maps: false });
    expect((await left.press('Subscribe again')).text).toContain('Nothing has changed');
    expect(await api.choicesOf('u')).toEqual({ news: false, ads: false, maps: false });
  });

  test.each(['{{email}}', 'undefined', 'u '])('for %j does not say that the choice is saved', async (id) => {
    const { text } = await tab(await linkTo({ organization_user_id: id, event: eventWith({ news: false }) }, kind));
    expect([text, await api.choicesOf(id)]).toEqual([
      expect.stringMatching(/^This link did not work.*INVALID_OUID$/),
      { news: false },
    ]);
  });
});

test('one-click is told from the button, whatever else its body holds', async () => {
  const url = await linkTo({ event: eventWith({ news: true, ads: false }) });
  const multipart = new FormData();
  for (const name of ['List-Unsubscribe', 'assent_button']) multipart.set(name, 'One-Click');
  for (const body of [
    undefined,
    multipart,
    'assent_button=1&list-unsubscribe=One-Click',
    'List-Unsubscribe%3DOne-Click',
  ])
    await fetch(url, { method: 'POST', body });
  expect(await api.choicesOf('u')).toEqual({ ads: false });
});

test('a page lists as saved only what took effect', async () => {
  await addPurpose('offers', { lifetime_days: 30 });
  await api.choose('u', { news: false });
  const pageFor = async (choices) =>
    (await tab(await linkTo({ event: { created_at: ago(40), ...eventWith(choices) } }, 'digest'))).text;
  expect(await pageFor({ news: true })).toMatch(/^Nothing has changed.*news Not in effect$/);
  expect(await pageFor({ offers: true, maps: true })).toMatch(/saved.*maps Subscribed The following.*offers Expired$/);
});

test("a confirmation is in the pending event's language, unless its link has one", async () => {
  await api.choose('u', { news: true }, { id: 'opt-in', status: 'pending_approval', language: 'de' });
  const page = await tab(await linkTo({ ...confirming('opt-in'), confirm: true }));
  expect((await page.press('Bestätigen')).text).toContain('Angemeldet');
  expect((await tab(await linkTo({ ...confirming('opt-in'), language: 'nl' }))).text).toContain('Aangemeld');
});

test('an own text for subscribing or unsubscribing stands over the one for both', async () => {
  await api.ok('PATCH', '/v1/link-pages', { texts: { saved_title: 'Done', unsubscribed_title: 'Bye' } });
  for (const [choices, title] of [
    [{ a: true }, 'Done'],
    [{ a: false }, 'Bye'],
    [{ a: false, b: true }, 'Done'],
  ])
    expect((await tab(await linkTo({ event: eventWith(choices) }))).text.split(' ')[0]).toBe(title);
});

test('a link whose secret may not read learns nothing by opening', async () => {
  await api.choose('u', { news: true });
  api = await api.withScopes('write', 'manage');
  const url = await linkTo({ event: eventWith({ news: true }), confirm: true }, 'digest');
  expect((await tab(url)).text).toMatch(/^Confirm your choice/);
});

test('a reason is counted once for its withdrawal, changes no choice, and goes with an erasure', async () => {
  await api.choose('u', { news: true });
  const left = await tab(await linkTo({ event: eventWith({ news: false }) }));
  await left.press('Send', ['reason', 'my own words']);
  expect((await statsOf('news')).by_reason).toEqual([]);
  for (const reason of ['other', 'too_many', 'too_many'])
    expect((await left.press('Send', ['reason', reason])).text).toMatch(/Thank you.*Subscribe again$/);
  expect(await eventsOf()).toHaveLength(4);

  await api.choose('u', { news: true });
  await left.press('Send', ['reason', 'not_relevant']);
  await api.choose('v', { news: false }, { source: { reason: 'too_many' } });
  expect(await api.choicesOf('u')).toEqual({ news: true });
  expect(await statsOf('news')).toMatchObject({ withdrawals: 2, by_reason: [{ reason: 'too_many', withdrawals: 2 }] });
  await api.ok('DELETE', '/v1/consents/users/u?$by_organization_user_id=true');
  expect((await statsOf('news')).by_reason).toEqual([{ reason: 'too_many', withdrawals: 1 }]);
});

test.each([
  ['brings back a grant that still counted', 20, true],
  ['renews no grant that had lapsed', 40, false],
])('the way back %s, under any of its names', async (_title, age, offers) => {
  await addPurpose('sales', { lifetime_days: 30, namespaces: { custom: 'offers' } });
  await api.choose('u', { offers: true, news: true }, { created_at: ago(age) });
  const left = await tab(await linkTo({ event: eventWith({ sales: false, news: false }) }));
  await left.press('Subscribe again');
  expect(await api.choicesOf('u')).toEqual({ news: true, offers, sales: offers });
});

test('under a former ID there is no way back, and no grant is said to be saved', async () => {
  await api.choose('u', { news: true });
  await api.ok('PATCH', '/v1/consents/users/u?$by_organization_user_id=true', { organization_user_id: 'new' });
  const url = await linkTo({ event: eventWith({ news: false }) });
  expect((await tab(url)).text).toMatch(/news Unsubscribed$/);
  await tab(url, [
    ['assent_button', '1'],
    ['undo', '1'],
    ['seen', String(Date.now())],
  ]);
  const mixed = await tab(await linkTo({ event: eventWith({ news: false, ads: true }) }));
  expect([mixed.text, await api.choicesOf('new')]).toEqual([
    expect.stringMatching(/ads Not in effect$/),
    { news: false },
  ]);
});

describe('the preference page', () => {
  const GRANTED = {
    purposes: [
      { id: 'news', enabled: true, enabled_li: true, values: { genres: { value: 'jazz' } } },
      { id: 'legacy', enabled: true },
    ],
    channels: [{ id: 'sms', enabled: true }],
    vendors: { enabled: ['maps'] },
  };
  const consentsOf = async (userId: string) =>
    JSON.stringify(await Promise.all(['gdpr', 'cpra'].map(async (each) => (await api.user(userId, each)).consents)));
  const ANY_GRANT = /true|jazz|"enabled":\["/;
  beforeEach(async () => {
    await addPurpose('news');
    await addPurpose('offers');
    await api.choose('u', {}, { consents: GRANTED });
    await api.choose('u', { news: true, sales: true }, { regulation: 'cpra' });
  });

  test('lists all that is granted, refuses all of it, and can take that back', async () => {
    const page = await tab(await linkTo(PAGE));
    expect(page.text).toMatch(/also allowed.*legacy.*Legitimate.*jazz.*sms.*maps.*CPRA news.*sales.*from all$/);
    await api.choose('u', { late: true }, { regulation: 'cpra' });
    const left = await page.press('Unsubscribe from all');
    expect(left.text).toMatch(/legacy Unsubscribed.*sms Unsubscribed.*maps Refused CPRA late Unsubscribed/);
    expect(await consentsOf('u')).not.toMatch(ANY_GRANT);

    await left.press('Subscribe again');
    expect((await tab(await linkTo(PAGE))).text.replace(' late Subscribed', '')).toBe(page.text);
  });

  test('by one-click under a former ID, refuses all that its owner has granted', async () => {
    const url = await linkTo(PAGE);
    await api.ok('PATCH', '/v1/consents/users/u?$by_organization_user_id=true', { organization_user_id: 'new' });
    expect((await (await tab(url)).press('Unsubscribe from all')).text).not.toMatch(/legacy|sms|CPRA/);
    await api.choose('new', {}, { consents: GRANTED });
    await oneClick(url);
    expect(await consentsOf('new')).not.toMatch(ANY_GRANT);
  });

  test('refuses a status that is larger than an event', async () => {
    const vendors = (from: number) => Array.from({ length: 8000 }, (_, n) => `vendor-${from + n}`);
    for (const from of [0, 8000]) await api.choose('u', {}, { consents: { vendors: { enabled: vendors(from) } } });
    expect((await oneClick(await linkTo(PAGE))).status).toBe(200);
    expect(await consentsOf('u')).not.toMatch(ANY_GRANT);
  });

  test.each([
    ['url', ['news'], ['legacy'], { news: true, legacy: false }],
    ['short_url', [], ['news'], { news: false, legacy: true }],
    ['short_url', ['news'], undefined, { news: false, legacy: true }],
    ['digest', [], ['legacy'], { news: true, legacy: false }],
    ['digest', ['news', 'offers'], ['news', 'legacy'], { news: false, legacy: true }],
    ['digest', ['news'], ['legacy'], { news: true, legacy: true }],
  ])(
    'by %s, where the organization lists %j and the link %j, refuses only those',
    async (kind, own, purposes_id, after) => {
      await api.ok('PATCH', '/v1/link-pages', { purposes_id: own, allow_digest_preferences: true });
      await (await tab(await linkTo({ ...PAGE, purposes_id }, kind))).press('Unsubscribe from those listed here');
      expect([await api.choicesOf('u'), await api.choicesOf('u', 'cpra')]).toEqual([
        after,
        { news: after.news, sales: true },
      ]);
      expect((await api.user('u')).consents.channels).toEqual(GRANTED.channels);
    },
  );

  test('saves no topic under an unticked purpose, and says so', async () => {
    await api.ok('POST', '/v1/preferences', { id: 'topics', name: 'Topics', values: [{ id: 'food', name: 'Food' }] });
    await api.ok('PATCH', '/v1/metadata/purposes/offers', { preferences_id: ['topics'] });
    const page = await tab(await linkTo(PAGE));
    expect((await page.press('Save my choices', ['values/offers/topics', 'food'])).text).toContain(
      'only under a ticked',
    );
    expect(await eventsOf()).toHaveLength(1);
  });
});
