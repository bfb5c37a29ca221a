import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIGEST_ALGORITHMS } from '@assent/digest';
import { type Api, eventWith, removeFolder, runAssent, send, temporaryFolder } from '@assent/test-stack';
import { newOrganization, stoppedAfterTest } from '../support';
import { BYE, click, digestLinks, usersOf } from './links';

let api: Api;
let link: Awaited<ReturnType<typeof digestLinks>>;
beforeEach(async () => {
  api = await newOrganization();
  link = await digestLinks(api);
});

const FUTURE = '4000000000';

test.each(DIGEST_ALGORITHMS)('%s works bare, and with a salt and an expiry', async (auth_algorithm) => {
  expect(await click(link({}, { auth_algorithm }))).toBe('ok');
  expect(await click(link({}, { auth_algorithm, organization_user_id: 'v', auth_salt: 'n4', auth_exp: FUTURE }))).toBe(
    'ok',
  );
  expect([await api.choicesOf('u'), await api.choicesOf('v')]).toEqual([{ ads: false }, { ads: false }]);
});

test('a link made for Didomi works once its secret is brought along', async () => {
  await api.ok('POST', '/v1/secrets', { id: 'secret-id', name: 'From Didomi', secret: 'secret' });
  const digest = {
    auth_algorithm: 'hash-md5',
    auth_sid: 'secret-id',
    auth_salt: 'salt',
    auth_digest: 'E067D565E248267D5C3DD2F82409F5E3',
  };
  expect(
    await click(
      link({ ...digest, organization_user_id: 'user@domain.com', key: undefined, organization_id: api.organizationId }),
    ),
  ).toBe('ok');
  expect(await api.choicesOf('user@domain.com')).toEqual({ ads: false });
});

test.each(
  [
    ['MISSING_OID', { key: undefined }],
    ['MISSING_OID', { key: 'unknown' }],
    ['MISSING_OID', { key: '\0' }],
    ['MISSING_SID', { auth_sid: undefined }],
    ['INVALID_SID', { auth_sid: 'unknown' }],
    ['INVALID_ALG', { auth_algorithm: 'hash-crc32' }],
    ['INVALID_ALG', { auth_algorithm: undefined }],
    ['INVALID_DIGEST', { auth_digest: 'ab'.repeat(32) }],
    ['INVALID_DIGEST', { auth_digest: undefined }],
    ['INVALID_DIGEST', { organization_user_id: 'other' }],
    ['INVALID_DIGEST', {}, { auth_exp: '1700000000' }],
    ['MISSING_OUID', { organization_user_id: undefined }],
    ['MISSING_OUID', {}, { organization_user_id: 'x'.repeat(513) }],
    ['MISSING_ACTION', { action: undefined }],
    ['UNSUPPORTED_ACTION', { action: 'user.delete' }],
    ['MISSING_EVENT', { event: undefined }],
    ['INVALID_EVENT', { event: '{"consents":' }],
    ['INVALID_EVENT', { event: '[]' }],
    ['INVALID_EVENT', { event: JSON.stringify(eventWith({ ads: 'false' })) }],
    ['INVALID_EVENT', { action: 'event.update', event: '{"id":"unknown","status":"confirmed"}' }],
    ['MISSING_EVENT_ID', { action: 'event.update', event: '{"status":"confirmed"}' }],
  ].map(([code, changes, signed = {}]) => ({ code, changes, signed })),
)('$code for $changes, in the redirect or on a page', async ({ code, changes, signed }) => {
  expect((await send('GET', link(changes, signed))).headers.get('location')).toBe(`${BYE}?error=${code}`);
  expect(await send('GET', link({ ...changes, redirect_url: undefined }, signed))).toMatchObject({
    status: 400,
    body: expect.stringContaining(code),
  });
  expect(await usersOf(api)).toEqual([]);
});

test.each([' u ', '{{email}}'])('INVALID_OUID for %p, which is carried out all the same', async (id) => {
  expect(await click(link({}, { organization_user_id: id }))).toBe('INVALID_OUID');
  expect(await api.choicesOf(id)).toEqual({ ads: false });
});

test('confirm=true waits for a POST', async () => {
  expect((await send('GET', link({ confirm: 'true' }))).body).toContain('<button');
  expect(await usersOf(api)).toEqual([]);
  expect((await send('POST', link({ confirm: 'true' }))).status).toBe(200);
  expect(await api.choicesOf('u')).toEqual({ ads: false });
});

test.each(['https://other.example/', 'javascript:alert(1)'])(
  'the choice is stored, but nobody is sent to %s',
  async (redirect_url) => {
    await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { allowed_redirect_hosts: ['example.com'] });
    expect((await send('GET', link({ redirect_url }))).status).toBe(200);
    expect((await send('GET', link({ redirect_url, auth_sid: 'unknown' }))).status).toBe(400);
    expect(await api.choicesOf('u')).toEqual({ ads: false });
  },
);

describe('as mail systems deliver them', () => {
  test.each([
    ['an encoded plus', 'a+b@example.com', (url) => url],
    ['a raw plus that is a plus', 'a+b@example.com', (url) => url.replace('%2B', '+').replace('%40', '@')],
    ['a raw plus that is a space', 'a b', (url) => url.replace('%20', '+')],
    ['a plus turned into a space', 'a+b@example.com', (url) => url.replace('%2B', '%20')],
    ['an ID encoded twice', 'a@example.com', (url) => url.replace('%40', '%2540')],
    ['a non-ASCII ID', 'zoé-日本', (url) => url],
    ['an ID in a Windows code page', 'zoé', (url) => url.replace('%C3%A9', '%E9')],
    ['&amp; between parameters', 'u', (url) => url.replaceAll('&', '&amp;')],
    ['tracking parameters', 'u', (url) => `${url}&utm_source=mail&key=tracker&action=open`],
    ['tracking after a second question mark', 'u', (url) => `${url}?utm_source=mail&utm_medium=email`],
  ])('%s', async (_name, id, deliver) => {
    const { headers } = await send('GET', deliver(link({}, { organization_user_id: id })));
    expect(headers.get('location')).toBe(BYE);
    expect(await usersOf(api)).toMatchObject([{ organization_user_id: id, ...eventWith({ ads: false }) }]);
  });

  test('a link cut short anywhere gives an error code, or does what was meant', async () => {
    const url = link({}, { organization_user_id: 'zoé' });
    const wholeAt = url.indexOf('&redirect_url');
    for (let length = url.indexOf('?'); length < url.length; length++) {
      expect(await click(url.slice(0, length))).toMatch(
        length < wholeAt ? /^(MISSING|INVALID|UNSUPPORTED)_[A-Z]+$/ : /^ok$/,
      );
    }
    expect(await usersOf(api)).toMatchObject([{ organization_user_id: 'zoé', ...eventWith({ ads: false }) }]);
  });
});

describe("whoever holds one user's link cannot touch another", () => {
  test('by naming them in the event', async () => {
    await api.ok('POST', '/v1/consents/events', { user: { id: 'device' }, ...eventWith({ ads: false }) });
    const { id } = await api.choose('victim', { ads: true }, { status: 'pending_approval' });
    const before = await usersOf(api);

    const naming = { organization_user_id: 'victim', user: { id: 'device', organization_user_id: 'victim' } };
    expect(await click(link({ event: JSON.stringify({ ...naming, ...eventWith({ ads: true }) }) }))).toBe('ok');
    expect(
      await click(link({ action: 'event.update', event: JSON.stringify({ ...naming, id, status: 'confirmed' }) })),
    ).toBe('INVALID_EVENT');
    expect(await usersOf(api)).toEqual([...before, await api.user('u')]);
  });

  test("by using another organization's key", async () => {
    expect(await click(link({ key: (await newOrganization()).credentials.public_key }))).toBe('INVALID_SID');
  });

  test('by shifting their ID into the salt, once the secret has rules', async () => {
    const signed = { organization_user_id: '123', auth_salt: 'abcd', auth_exp: FUTURE };
    const shifted = link({ organization_user_id: '12', auth_salt: '3abcd' }, signed);
    const unexpiring = link({ auth_salt: `abcd${FUTURE}`, auth_exp: undefined }, signed);
    const weaker = link({}, { ...signed, auth_algorithm: 'hash-md5' });
    const clickAll = () => Promise.all([link({}, signed), shifted, unexpiring, weaker].map(click));
    expect(await clickAll()).toEqual(['ok', 'ok', 'ok', 'ok']);

    await api.ok('PATCH', `/v1/secrets/${link.id}`, {
      salt_length: 4,
      require_expiration: true,
      algorithms: ['hmac-sha256'],
    });
    expect(await clickAll()).toEqual(['ok', 'INVALID_DIGEST', 'INVALID_DIGEST', 'INVALID_ALG']);
  });
});

describe('assent link', () => {
  async function run(args: string[], input?: Buffer) {
    await api.ok('PATCH', `/v1/secrets/${link.id}`, {
      salt_length: 16,
      require_expiration: true,
      algorithms: ['hmac-sha256'],
    });
    const common = ['link', '--url', api.url, '--key', api.credentials.public_key, '--secret-id', link.id];
    return runAssent([...common, ...args], { env: { ASSENT_LINK_SECRET: link.secret }, input });
  }

  test('builds a link that meets the strictest rules', async () => {
    const { stdout } = await run(['--user', 'a+b@example.com', '--disable', 'ads', 'mail', '--redirect-url', BYE]);
    expect(await click(stdout.trim())).toBe('ok');
    expect(await api.choicesOf('a+b@example.com')).toEqual({ ads: false, mail: false });
  });

  test('a link to the preference page may name its purposes', async () => {
    const { stdout } = await run(['--user', 'u', '--action', 'preferences', '--purposes-id', 'ads', 'mail']);
    expect(new URL(stdout).searchParams.get('purposes_id')).toBe('ads,mail');
  });

  const CSV = 'Plan;E-Mail\r\ngold;zoéš@example.com\r\nfree;007\r\n';
  const CSV_1252 = Buffer.from(CSV.replace('š', '\x9a'), 'latin1');

  test.each([
    ['CSV UTF-8', Buffer.from(`\ufeff${CSV}`), []],
    ['Unicode Text', Buffer.from(`\ufeff${CSV.replaceAll(';', '\t')}`, 'utf16le'), []],
    ['CSV in a code page that is named', CSV_1252, ['--encoding', 'windows-1252']],
  ])("adds links to Excel's %s", async (_name, bytes, more) => {
    const folder = temporaryFolder();
    stoppedAfterTest({ stop: () => removeFolder(folder) });
    writeFileSync(join(folder, 'users.csv'), bytes);

    const { stdout } = await run([
      '--csv',
      join(folder, 'users.csv'),
      '--column',
      'e-mail',
      '--disable',
      'ads',
      ...more,
    ]);
    for (const [url] of stdout.matchAll(/http:\S+/g)) await click(url);
    expect((await usersOf(api)).map((user) => user.organization_user_id)).toEqual(['zoéš@example.com', '007']);
  });

  test.each([
    [
      ['--csv', '-', '--column', 'e-mail', '--disable', 'ads'],
      'is not valid UTF-8. Save it as UTF-8, or name its encoding',
    ],
    [['--csv', 'missing.csv', '--disable', 'ads'], 'Cannot read missing.csv'],
    [['--user', 'u'], 'Say what the link does'],
    [
      ['--user', 'u', '--event', '{"consents":{"purposes":[{"id":"a","enabled":"no"}]}}'],
      'event.consents.purposes[0].enabled',
    ],
  ])('refuses %j, and prints no link', async (args, message) => {
    expect(await run(args, CSV_1252)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
