import { randomBytes } from 'node:crypto';
import { type Api, choicesIn, eventWith, send, waitFor } from '@assent/test-stack';
import { eventsPath, newOrganization, newReceiver, shared } from '../support';
import { BYE, click, usersOf } from './links';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const unsubscribe = (more = {}) => api.createLink('u', { ads: false }, more);
const configure = (settings: object) => api.ok('PATCH', `/v1/organizations/${api.organizationId}`, settings);

describe('creating', () => {
  test('the answer is the input, with the URL, its expiry and the unsubscribe headers', async () => {
    const input = {
      organization_user_id: 'u',
      action: 'event.create',
      event: eventWith({ ads: false }),
      redirect_url: BYE,
    };
    const link = await api.ok('POST', `/consents/links?organization_id=${api.organizationId}`, input);
    expect(link).toMatchObject({
      ...input,
      lifetime: 900,
      list_unsubscribe: `<${link.short_url}>`,
      list_unsubscribe_post: 'List-Unsubscribe=One-Click',
    });
    expect(link.url.startsWith(`${shared.url}/consents/execute/ey`)).toBe(true);
  });

  test('a token lasts a year if asked, and shows nothing to whoever reads it', async () => {
    const { url } = await api.createLink('hidden-user', { 'hidden-purpose': false }, { lifetime: 365 * 86_400 });
    const { iat, exp, d, ...claims } = JSON.parse(Buffer.from(url.split('.').at(-2), 'base64url').toString());
    expect([exp - iat, claims]).toEqual([365 * 86_400, { aud: 'assent:link' }]);
    expect(Buffer.from(d.split('.')[1], 'base64url').includes('hidden')).toBe(false);
    expect(url.length).toBeLessThan(600);
  });

  test.each([
    [{ action: 'event.delete' }, 'action must be one of'],
    [{ action: 'event.update', event: { status: 'confirmed' } }, 'event.id is required'],
    [{ action: 'event.update', event: { id: 'theirs', status: 'confirmed' } }, "event.id names another user's event"],
    [{ action: 'event.update', event: { id: 'own', regulation: 'cpra' } }, 'regulation cannot be changed'],
    [{ event: eventWith({ ads: 'false' }) }, 'event.consents.purposes[0].enabled'],
    [{ event: {} }, 'event.consents is required'],
    [{ organization_user_id: '' }, 'organization_user_id must be text'],
    [{ redirect_url: 'javascript:alert(1)' }, 'redirect_url must be an http or https URL'],
    [{ redirect_url: 'https://other.example/' }, 'redirect_url has a host that allowed_redirect_hosts'],
    [{ lifetime: 0 }, 'lifetime must be a whole number'],
    [{ event: { metadata: { noise: randomBytes(1500).toString('hex') } } }, 'the limit is 2000'],
  ])('link number %#, which could never work, is refused', async (change, message) => {
    await Promise.all([
      api.choose('u', { a: true }, { id: 'own' }),
      api.choose('other', { a: true }, { id: 'theirs' }),
    ]);
    await configure({ allowed_redirect_hosts: ['example.com'] });
    await expect(unsubscribe(change)).rejects.toThrow(new RegExp(`answered 400.*${message.replace(/[[\]]/g, '\\$&')}`));
  });
});

describe('opening', () => {
  test('GET acts each time, and redirects with the query and fragment kept', async () => {
    const { url } = await unsubscribe({ redirect_url: `${BYE}?a=b%20c&d#top` });
    await send('GET', url);
    await api.choose('u', { ads: true });
    const { status, headers } = await send('GET', url.replace('/consents', '/v1/consents'));

    expect([status, headers.get('location')]).toEqual([302, `${BYE}?a=b%20c&d#top`]);
    expect([headers.get('cache-control'), headers.get('referrer-policy')]).toEqual(['no-store', 'no-referrer']);
    expect(await api.choicesOf('u')).toEqual({ ads: false });
    expect((await api.ok('GET', eventsPath('u'))).data.map(({ source }) => source?.type)).toEqual([
      'link',
      undefined,
      'link',
    ]);
  });

  test('with nowhere to go, success is a blank 200', async () => {
    expect(await send('GET', (await unsubscribe()).url)).toMatchObject({ status: 200, body: '' });
  });

  test('HEAD never acts', async () => {
    expect((await send('HEAD', (await unsubscribe({ redirect_url: BYE })).url)).status).toBe(200);
    expect(await usersOf(api)).toEqual([]);
  });

  test('an expired token redirects with INVALID_TOKEN, before the fragment', async () => {
    const { url, expires_at } = await unsubscribe({ lifetime: 1, redirect_url: `${BYE}?a=1#top` });
    await waitFor('the link to expire', () => Date.now() > Date.parse(expires_at));
    expect((await send('GET', url)).headers.get('location')).toBe(`${BYE}?a=1&error=INVALID_TOKEN#top`);
    expect(await usersOf(api)).toEqual([]);
  });

  test('a forged or shortened token never redirects', async () => {
    const { url } = await unsubscribe({ redirect_url: BYE });
    const [other] = (await api.createLink('other', { ads: true })).url.split('.').slice(-2);
    for (const broken of [
      url.slice(0, -1),
      url.slice(0, -60),
      url.replace(url.split('.').at(-2), other),
      `${url.slice(0, 80)}%E0%A4%`,
    ]) {
      expect(await send('GET', `${broken}?redirect_url=${BYE}`)).toMatchObject({
        status: 400,
        body: expect.stringContaining('INVALID_TOKEN'),
      });
    }
  });

  test.each(['/consents/execute', '/consents/execute/', '/v1/consents/execute/?utm_source=mail'])(
    '%s is MISSING_TOKEN',
    async (path) => {
      expect(await click(shared.url + path)).toBe('MISSING_TOKEN');
    },
  );

  test.each(['/consents/execute/?', '/v1/consents/execute?confirm=true&lang=de&'])(
    '%s with only a redirect_url leads there with MISSING_TOKEN',
    async (path) => {
      const reply = await send('GET', `${shared.url}${path}redirect_url=${BYE}`);
      expect(new URL(reply.headers.get('location')).searchParams.get('error')).toBe('MISSING_TOKEN');
    },
  );

  test.each(['?utm_source=mail&key=k', '&utm_source=mail', '.', ')', '%3E', '/'])(
    'mail may append %s',
    async (suffix) => {
      expect(await click((await unsubscribe()).url + suffix)).toBe('ok');
      expect(await api.choicesOf('u')).toEqual({ ads: false });
    },
  );

  test('double opt-in runs from a pending event to the webhook', async () => {
    const receiver = await newReceiver();
    await api.addWebhook(receiver.url, { event_types: ['event.updated', 'user.updated'] });
    const { id } = await api.choose('u', { newsletter: true }, { status: 'pending_approval' });
    const { url } = await unsubscribe({ action: 'event.update', event: { id, status: 'confirmed' } });

    expect([await click(url), await click(url)]).toEqual(['ok', 'ok']);
    const [event, user] = (await receiver.received(2)).map(({ body }) => body.parameters);
    expect([event.old_entity.status, event.new_entity.status]).toEqual(['pending_approval', 'confirmed']);
    expect([choicesIn(user.old_entity), choicesIn(user.new_entity)]).toEqual([{}, { newsletter: true }]);
  });
});

describe('confirm mode', () => {
  test.each([
    ['on the link', () => unsubscribe({ redirect_url: BYE, confirm: true })],
    [
      'in the settings',
      async () => (await Promise.all([unsubscribe({ redirect_url: BYE }), configure({ confirm_links: true })]))[0],
    ],
  ])('%s, GET shows a button and its POST acts', async (_name, createLink) => {
    const { url } = await createLink();
    const page = await send('GET', url);
    expect([page.status, await usersOf(api)]).toEqual([200, []]);

    const [, name, value] = /name="(\w+)" value="(\w+)"/.exec(page.body);
    const pressed = await send('POST', url, `${name}=${value}`, {
      'content-type': 'application/x-www-form-urlencoded',
    });
    expect([pressed.status, pressed.headers.get('location'), await api.choicesOf('u')]).toEqual([
      302,
      BYE,
      { ads: false },
    ]);
  });
});

describe('a one-click POST acts and answers 200 with no redirect', () => {
  const multipart = new FormData();
  multipart.set('List-Unsubscribe', 'One-Click');

  test.each([
    ['a form', { body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }) }],
    ['a multipart body', { body: multipart }],
    ['a plain body', { body: 'List-Unsubscribe=One-Click' }],
    ['a body with no type', { body: Buffer.from('List-Unsubscribe=One-Click') }],
    ['a malformed type', { body: 'List-Unsubscribe=One-Click', headers: { 'content-type': 'form' } }],
    ['no body', {}],
    ['no body, said to be JSON', { headers: { 'content-type': 'application/json' } }],
  ])('with %s', async (_name, request) => {
    const { url } = await unsubscribe({ redirect_url: BYE, confirm: true });
    const { status } = await fetch(url, { method: 'POST', redirect: 'manual', ...request });
    expect([status, await api.choicesOf('u')]).toEqual([200, { ads: false }]);
  });
});
