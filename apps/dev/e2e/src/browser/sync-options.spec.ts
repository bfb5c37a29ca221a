import { gzipSync } from 'node:zlib';
import { encodeDCS } from '@assent/dcs';
import { type Api, send, daysAgo } from '@assent/test-stack';
import { newOrganization } from '../support';
import { SECRET, addSecret, historyOf, vouched } from '../support/devices';
import { useChromium } from './chromium';
import { Device, userNamed } from './sync-device';

const DAY_MS = 86_400_000;
const DEVICE_ID = '7c0f5a3e-92d4-4b61-8e57-d1a9c3b2f046';
const browser = useChromium();

let api: Api;
let device: Device;
beforeEach(async () => {
  api = await newOrganization();
  await addSecret(api);
  device = await Device.open(browser(), api);
});

/** A consent string that grants `ads` and refuses `news`. */
function core(days = 1) {
  const none = { enabled: [], disabled: [] };
  const [purposes, vendors] = [
    { optin: { enabled: [1], disabled: [2] }, optout: none },
    { optin: none, optout: none },
  ];
  return encodeDCS(2, {
    userId: DEVICE_ID,
    created: daysAgo(days),
    updated: daysAgo(days),
    regulationId: 0,
    purposes,
    vendors,
  });
}

test('the script is under 12 kB gzipped', async () => {
  expect(gzipSync((await send('GET', `${api.url}/v1/sync-client.js`)).body).length).toBeLessThan(12_000);
});

test('a user can be named in each form', async () => {
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { allow_unauthenticated_sync: true });
  await device.page.addInitScript(
    (user) => (window.didomiConfig = { user, sync: { enabled: true } }),
    userNamed('config'),
  );
  await api.choose('config', { news: true });
  await (await device.load(undefined, { sync: {}, user: undefined })).choose({ ads: false });
  expect(await api.choicesOf('config')).toEqual({ ads: false, news: true });

  const expiration = Math.floor(Date.now() / 1000) + 600;
  const digest = (id: string, more = {}) => vouched(id, more).organization_user_id_digest;
  const calls = {
    plain: ['setUser', 'plain'],
    object: [
      'setUser',
      {
        id: 'object',
        algorithm: 'hmac-sha256',
        secretId: SECRET.id,
        digest: digest('object', { salt: 's', expiration }),
        salt: 's',
        expiration,
      },
    ],
    hash: ['setUserWithHashAuth', 'hash', 'hmac-sha256', SECRET.id, digest('hash', { expiration }), null, expiration],
  };
  for (const [id, call] of Object.entries(calls)) {
    await api.choose(id, { news: true });
    await device.call(...call);
    expect([id, await device.choices()]).toEqual([id, { news: true }]);
  }
});

describe('what was stored before', () => {
  // The mark is that of the user `a`, as the first release wrote it.
  test.each([
    ['the first release', '..2o0ongoiv4rrg', { ads: true, news: false }, undefined],
    ['Didomi, for this user', `..${btoa('{"o":"a"}')}~signed`, { ads: true, news: false }, { ads: true, news: false }],
    ['Didomi, for who knows whom', '.did.9zFq/0x+Lw==~signed', { news: false }, { news: false }],
  ])('by %s', async (_name, envelope, kept, recorded) => {
    await device.setCookie('didomi_dcs', core() + envelope);
    expect(await (await device.load()).choices()).toEqual({ ads: true, news: false });
    expect(await (await device.load('a')).choices()).toEqual(kept);
    expect(await api.choicesOf('a').catch(() => undefined)).toEqual(recorded);
    expect(await (await device.load('b')).choices()).toEqual({});
  });

  test("a didomi_token is read once, and its choices join the account beside the device's later ones", async () => {
    const token = {
      user_id: DEVICE_ID,
      created: daysAgo(9),
      updated: daysAgo(2),
      purposes: { enabled: ['ads', 'other'] },
      vendors: { disabled: ['c:maps'] },
    };
    await device.setCookie('didomi_token', encodeURIComponent(btoa(JSON.stringify(token))));
    const config = { vendors: { maps: 1 } };
    await (await device.load(undefined, config)).choose({ news: false });
    expect(await (await device.load('a', config)).call('getStatus')).toMatchObject({
      userId: DEVICE_ID,
      purposes: { ads: true, news: false },
      vendors: { maps: false },
    });

    await device.page.evaluate(() => localStorage.removeItem('didomi_dcs'));
    await device.page.context().clearCookies({ name: 'didomi_dcs' });
    expect(await (await device.load()).choices()).toEqual({});
  });
});

test('subdomains share choices and logouts, and the newer copy wins', async () => {
  const config = { cookieDomain: 'example.localhost' };
  const [www, shop] = [await device.newTab('www.example.localhost'), await device.newTab('shop.example.localhost')];
  await (await www.load('a')).choose({ ads: true, news: true });
  await www.load('a', config);
  expect(await (await shop.load('a', config)).choices()).toEqual({ ads: true, news: true });
  const older = (await shop.page.context().cookies())[0];

  await shop.choose({ ads: false });
  expect(await www.choices()).toEqual({ ads: false, news: true });
  await shop.call('clearUser');
  expect(await www.call('getStatus')).toEqual(await shop.call('getStatus'));
  expect(await shop.page.context().cookies()).toMatchObject([{ domain: '.example.localhost' }]);

  await shop.page.context().addCookies([older]);
  expect(await shop.choices()).toEqual({ ads: false, news: true });
});

describe('age', () => {
  test('an old status is dropped, and no sync brings an old grant back', async () => {
    await api.choose('a', { ads: true, news: false }, { created_at: daysAgo(20) });
    const load = async (config: object) => (await device.load('a', config)).choices();
    expect(await load({ consentDuration: 30 * 86_400 })).toEqual({ ads: true, news: false });
    expect(await load({ consentDuration: 10 * 86_400 })).toEqual({});
    expect(await device.call('shouldShowNotice')).toBe(true);

    await device.choose({ news: true });
    await device.page.clock.setFixedTime(Date.now() + 2 * DAY_MS);
    expect(await load({ ignoreConsentBefore: daysAgo(10) })).toEqual({ news: true });
    expect(await api.choicesOf('a')).toEqual({ ads: true, news: true });
  });

  test('a grant that has lapsed in the catalogue is asked for again', async () => {
    await api.choose('a', { ads: true, news: true }, { created_at: daysAgo(20) });
    await device.load('a');
    await api.ok('POST', '/v1/metadata/purposes', { id: 'ads', description: 'Ads', details: 'Ads', lifetime_days: 10 });
    await device.page.clock.setFixedTime(Date.now() + 2 * DAY_MS);
    expect(await (await device.load('a')).choices()).toEqual({ news: true });
    expect([await device.call('shouldShowNotice'), await api.choicesOf('a')]).toEqual([
      true,
      { ads: true, news: true },
    ]);

    await device.choose({ ads: true });
    await device.page.clock.setFixedTime(Date.now() + 4 * DAY_MS);
    expect(await (await device.load('a')).choices()).toEqual({ ads: true, news: true });
  });
});

describe('signals', () => {
  const googleConsentMode = { ads: ['ad_storage', 'ad_user_data'], news: 'ad_user_data' };
  const told = () =>
    device.page.evaluate(() =>
      dataLayer.map((entry) => `${entry} ${entry[0]} ${entry[1]} ${entry[2].ad_storage} ${entry[2].ad_user_data}`),
    );
  const commands = (...texts: string[]) => texts.map((text) => `[object Arguments] consent ${text}`);

  test('Global Privacy Control refuses once, before Google hears of a grant, and its absence changes nothing', async () => {
    const config = { gpc: ['ads'], googleConsentMode };
    const load = async (isOn: boolean) => {
      await device.page.addInitScript(
        (value) => Object.defineProperty(navigator, 'globalPrivacyControl', { value, configurable: true }),
        isOn,
      );
      return (await device.load('a', config)).choices();
    };
    expect(await load(false)).toEqual({});
    await device.choose({ ads: true, news: true });
    expect(await load(true)).toEqual({ ads: false, news: true });
    expect(await told()).toEqual(commands('default denied denied', 'update denied denied'));
    await load(true);
    await device.choose({ ads: true });
    expect(await load(true)).toEqual({ ads: true, news: true });
    await device.choose({ ads: false });
    expect(await load(false)).toEqual({ ads: false, news: true });
    expect((await historyOf(api, 'a')).map(({ metadata }) => metadata.action)).toEqual([
      undefined,
      'gpc',
      undefined,
      undefined,
    ]);
  });

  test("Google gets the default first, an update at each change, and never the last user's grants", async () => {
    await (await device.load('a', { googleConsentMode })).choose({ ads: true });
    await device.choose({ news: true });
    expect(await told()).toEqual(commands('default denied denied', 'update granted denied', 'update granted granted'));
    await device.load('a', { googleConsentMode });
    await device.call('reset');
    expect(await told()).toEqual(commands('default denied denied', 'update granted granted', 'update denied denied'));
    await device.choose({ ads: true });
    await device.load('b', { googleConsentMode });
    expect(await told()).toEqual(commands('default denied denied'));
  });
});
