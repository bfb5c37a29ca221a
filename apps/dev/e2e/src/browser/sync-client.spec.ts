import { decodeCookie } from '@assent/dcs';
import { type Api, send, waitFor } from '@assent/test-stack';
import { newOrganization, userPath } from '../support';
import { addSecret, historyOf } from '../support/devices';
import { useChromium } from './chromium';
import { Device, userNamed } from './sync-device';

const HOUR_MS = 3_600_000;
const browser = useChromium();

let api: Api;
let device: Device;
beforeEach(async () => {
  api = await newOrganization();
  await addSecret(api);
  device = await Device.open(browser(), api);
});

const untilStored = (userId: string) => waitFor(`the choices of ${userId}`, () => api.choicesOf(userId));

describe('sync', () => {
  test('a person who chose on one device is not asked on the next', async () => {
    await (await device.load('a')).choose({ ads: false, news: true });
    const phone = await (await Device.open(browser(), api)).load('a');

    expect(await phone.call('shouldShowNotice')).toBe(false);
    expect(await phone.seen('syncReady')).toEqual([{ organizationUserId: 'a', statusApplied: true }]);
    expect(await phone.seen('consentChanged')).toMatchObject([{ purposes: { ads: false, news: true } }]);
    expect(decodeCookie(await phone.cookie()).status).toMatchObject({
      purposes_optin: { enabled: [2], disabled: [1] },
      sync: expect.any(String),
    });
    expect(await phone.page.evaluate(() => localStorage.didomi_dcs)).toBe(await phone.cookie());

    const acknowledge = () => seen.syncReady[0].syncAcknowledged();
    expect([await phone.page.evaluate(acknowledge), await phone.page.evaluate(acknowledge)]).toEqual([true, false]);
    expect(await device.page.evaluate(acknowledge)).toBe(false);
    await waitFor(
      'the acknowledgement',
      async () => (await historyOf(api, 'a'))[1].metadata.type === 'sync.acknowledged',
    );
  });

  test('it waits for the frequency, which has a floor of six hours', async () => {
    await device.load('a');
    await api.choose('a', { ads: false });
    const choicesAfter = async (hours: number) => {
      await device.page.clock.setFixedTime(Date.now() + hours * HOUR_MS);
      return (await device.load('a', { sync: { frequency: 1 } })).choices();
    };
    expect([await choicesAfter(5), await choicesAfter(7)]).toEqual([{}, { ads: false }]);
    expect(device.syncRequests).toBe(2);
  });

  test('after a timeout the local status stands, and the next load tries again', async () => {
    await api.choose('a', { ads: false, news: false });
    const mend = await device.cut('sync', () => undefined);
    await device.load('a', { sync: { timeout: 50 } });
    expect(await device.seen('syncReady')).toMatchObject([{ statusApplied: false, error: 'No answer' }]);
    expect(await device.call('shouldShowNotice')).toBe(true);
    expect(decodeCookie(await device.cookie()).status.sync).toBeUndefined();

    await mend();
    expect(await (await device.load('a')).choices()).toEqual({ ads: false, news: false });
  });

  test.each([true, false])('with delayNotice %p, the notice waits for the sync or not', async (delayNotice) => {
    await device.cut('sync', () => undefined);
    await device.start('a', { sync: { delayNotice } });
    expect(await device.call('shouldShowNotice')).toBe(!delayNotice);
  });

  test('there is none for a bot, or unless it is enabled, but choices are recorded', async () => {
    const bot = await (await Device.open(browser(), api, { userAgent: 'Googlebot/2.1' })).load('a');
    await (await device.load('a', { sync: { enabled: undefined } })).choose({ ads: true });
    expect([bot.syncRequests, device.syncRequests, await api.choicesOf('a')]).toEqual([0, 0, { ads: true }]);
  });

  test('a choice made while the answer is on its way is not overwritten', async () => {
    await api.choose('a', { ads: true, news: true });
    const held = await device.holdNextAnswer();
    await device.start('a');
    const release = await waitFor('the answer', () => held.release);
    await device.choose({ ads: false });
    await release();
    await device.page.evaluate(() => client.ready);
    expect(await device.choices()).toEqual({ ads: false, news: true });
  });

  test('a fast clock and a change of another purpose do not keep a withdrawn grant', async () => {
    await device.page.clock.install({ time: Date.now() + 2000 });
    await (await device.load('a')).choose({ ads: true, news: true });
    await api.choose('a', { ads: false });
    await device.cut('events');
    await device.choose({ news: false });
    await device.page.unroute('**/v1/events');
    expect(await (await device.load('a')).choices()).toEqual({ ads: false, news: false });
  });

  test('each regulation has its own status', async () => {
    await (await device.load('a', { regulation: 'CPRA' })).choose({ ads: false });
    expect(await (await device.load('a')).choices()).toEqual({});
    expect(await api.choicesOf('a', 'cpra')).toEqual({ ads: false });
  });
});

describe('accounts', () => {
  test('choices made before the login join the account, each with its own time', async () => {
    await (await device.load()).choose({ news: true });
    await api.choose('a', { news: false });
    await device.choose({ ads: true });
    await device.load('a');
    expect([await device.choices(), await api.choicesOf('a')]).toEqual(Array(2).fill({ ads: true, news: false }));
  });

  test('a refusal made before the login overrides the account, and the anonymous user is merged away', async () => {
    await api.choose('a', { ads: true });
    await (await device.load()).choose({ ads: false });
    await device.load('a');
    expect([await device.choices(), await api.choicesOf('a')]).toEqual(Array(2).fill({ ads: false }));
    expect((await api.ok('GET', '/v1/consents/users')).data).toHaveLength(1);
  });

  test('a page that still names a former ID gets its refusals through', async () => {
    await (await device.load('a')).choose({ ads: true });
    await api.ok('PATCH', userPath('a'), { organization_user_id: 'b' });
    await device.choose({ ads: false, news: true });
    expect(await api.choicesOf('b')).toEqual({ ads: false });
  });

  test('logging out keeps the choices under a new ID, and the next user does not inherit them', async () => {
    await (await device.load('a')).choose({ ads: true, news: true });
    const before = await device.call('getStatus');
    await device.call('clearUser');
    const after = (await device.seen('consentChanged')).at(-1);
    expect([after.purposes, after.userId === before.userId]).toEqual([before.purposes, false]);

    await device.load('b');
    expect([await device.choices(), await device.call('shouldShowNotice')]).toEqual([{}, true]);
    expect(await historyOf(api, 'b')).toEqual([]);
  });

  test('reset asks again, and leaves the stored status', async () => {
    await (await device.load('a')).choose({ ads: true, news: true });
    await device.call('reset');
    expect(await (await device.load('a')).call('shouldShowNotice')).toBe(true);
    expect(await api.choicesOf('a')).toEqual({ ads: true, news: true });
  });

  test('a slow answer for the previous user is not applied to the next', async () => {
    await api.choose('a', { ads: true, news: true });
    await api.choose('b', { ads: false });
    const held = await device.holdNextAnswer();
    await device.start('a');
    const release = await waitFor('the answer', () => held.release);
    await device.call('setUser', userNamed('b'));
    await release();
    await device.page.evaluate(() => client.ready);

    expect(await device.choices()).toEqual({ ads: false });
    expect(await device.seen('syncReady')).toEqual([{ organizationUserId: 'b', statusApplied: true }]);
  });

  test('a choice made after the login lapsed is recorded, and joins the account at the next', async () => {
    await (await device.load('a')).choose({ ads: true });
    await (await device.load()).choose({ ads: false });
    expect((await api.ok('GET', '/v1/consents/users')).data).toHaveLength(2);
    await device.load('a');
    expect(await api.choicesOf('a')).toEqual({ ads: false });
  });

  test('tabs share one status, and a change of user in one ends the login in the other', async () => {
    const tab = await (await (await device.load('a')).newTab()).load('a');
    await device.choose({ ads: true });
    await tab.page.waitForFunction(() => seen.consentChanged.at(-1)?.purposes.ads);

    await device.call('setUser', userNamed('b'));
    await tab.page.waitForFunction(() => !seen.consentChanged.at(-1).purposes.ads);
    await tab.choose({ news: true });
    expect(await api.choicesOf('a')).toEqual({ ads: true });
  });

  test("a tab left open under one user changes neither the next user's status nor their account", async () => {
    const old = await (await device.newTab()).load('a');
    await (await device.load('a')).call('setUser', null);
    await (await device.load('b')).choose({ ads: false });
    await old.choose({ ads: true, news: true });
    expect([await (await device.load('b')).choices(), await api.choicesOf('b')]).toEqual(Array(2).fill({ ads: false }));
  });

  test('a refusal that waits on another subdomain is sent before the next sync', async () => {
    const config = { cookieDomain: 'example.localhost' };
    const [www, shop] = [await device.newTab('www.example.localhost'), await device.newTab('shop.example.localhost')];
    await (await www.load('a', config)).choose({ ads: true });
    await shop.cut('events');
    await (await shop.load(undefined, config)).choose({ ads: false });
    expect([await (await www.load('a', config)).choices(), await api.choicesOf('a')]).toEqual(
      Array(2).fill({ ads: false }),
    );
  });
});

describe('choices that could not be sent', () => {
  test('go out when the device is online again, and lose to a newer unsubscribe link, whatever its clock says', async () => {
    await device.page.clock.install({ time: Date.now() + 5 * HOUR_MS });
    await device.load('a');
    await device.page.context().setOffline(true);
    await device.choose({ ads: true, news: true });
    await device.page.clock.fastForward(60_000);
    await send('GET', (await api.createLink('a', { news: false })).url);
    await device.page.context().setOffline(false);

    await device.page.waitForFunction(() => client.getStatus().purposes.news === false);
    expect(await api.choicesOf('a')).toEqual({ ads: true, news: false });
  });

  test('are tried again by themselves, and stored once if only the answer was lost', async () => {
    await device.load('a');
    const mend = await device.cut('events', (route) => route.fetch().then(() => route.abort()));
    await device.choose({ ads: false });
    await mend();
    await device.page.waitForFunction(() => localStorage.length === 1);
    expect(await historyOf(api, 'a')).toHaveLength(1);
  });

  test('go out under the user who made them, after a switch', async () => {
    const mend = await device.cut('events');
    await (await device.load('a')).choose({ ads: true });
    await device.call('setUser', userNamed('b'));
    await mend();
    await device.choose({ news: false });
    expect([await untilStored('a'), await api.choicesOf('b')]).toEqual([{ ads: true }, { news: false }]);
  });

  test('wait for their user across page loads, with no ID or digest in storage', async () => {
    const user = userNamed('crm-77', { expiration: 1 });
    await (await device.load(undefined, { user })).choose({ ads: true });
    const stored = await device.page.evaluate(() => JSON.stringify(localStorage));
    expect(stored).not.toMatch(new RegExp(`crm-77|${user.organizationUserIdAuthDigest}`));

    await device.load('b');
    expect(await historyOf(api, 'b')).toEqual([]);
    expect(await (await device.load('crm-77')).choices()).toEqual({ ads: true });
  });
});

describe('storage', () => {
  const block = (owner: string, name: string) =>
    device.page.addInitScript(`Object.defineProperty(${owner}, '${name}', { get() { throw new Error('Blocked'); } })`);

  test('a damaged copy gives way to the other, and two to a sync', async () => {
    await (await device.load('a')).choose({ ads: false });
    await device.page.evaluate(() => (localStorage.didomi_dcs = localStorage.didomi_dcs.slice(0, 20)));
    expect(await (await device.load()).choices()).toEqual({ ads: false });

    await device.page.evaluate((key) => {
      document.cookie = 'didomi_dcs=%E0%A4%A';
      localStorage[`assent.${key}.gdpr.1`] = '{"id":';
    }, api.credentials.public_key);
    expect(await (await device.load()).choices()).toEqual({});
    expect(await (await device.load('a')).choices()).toEqual({ ads: false });
  });

  test('with all storage blocked, the page still records and syncs', async () => {
    await block('window', 'localStorage');
    await block('document', 'cookie');
    await (await device.load('a')).choose({ ads: false });
    expect(await device.choices()).toEqual({ ads: false });
    expect(await (await device.load('a')).choices()).toEqual({ ads: false });
  });

  test('with the cookie alone, a refusal made offline survives a reload', async () => {
    await api.choose('a', { ads: true }, { created_at: '2025-01-01' });
    await block('window', 'localStorage');
    const mend = await device.cut('events');
    await (await device.load('a')).choose({ ads: false });
    await device.page.goto('about:blank');
    await mend();
    await device.load('a');
    expect([await device.choices(), await api.choicesOf('a')]).toEqual(Array(2).fill({ ads: false }));
  });

  test('a status too large for a cookie lives in local storage, and leaves no stale cookie', async () => {
    const ids = Array.from({ length: 4000 }, (_, index) => `v${index}`);
    const vendors = Object.fromEntries(ids.map((id, index) => [id, index * 16 + 1]));
    const choices = Object.fromEntries(ids.map((id, index) => [id, index % 3 > 0]));
    await (await device.load('a', { vendors })).call('setChoices', { vendors: choices });

    expect(await device.cookie()).toBeUndefined();
    expect((await (await device.load('a', { vendors })).call('getStatus')).vendors).toEqual(choices);
    expect((await api.user('a')).consents.vendors.disabled).toHaveLength(1334);
  });
});

test('IDs and numeric IDs can be looked up both ways', async () => {
  await device.load(undefined, { vendors: { maps: 2 } });
  const answers = await device.page.evaluate(() => [
    client.getPurposeNumericId('news'),
    client.getPurposeByNumericId(2),
    client.getVendorNumericId('maps'),
    client.getVendorByNumericId(2),
    client.getVendorNumericId('toString'),
  ]);
  expect(answers).toEqual([2, 'news', 2, 'maps', undefined]);
});

test.each([
  [{ key: '' }, 'apiPath and key are required'],
  [{ regulationId: 70_000 }, 'regulationId must be from 0 to 65535'],
])('the configuration %j is refused', async (config, message) => {
  await expect(device.start(undefined, config)).rejects.toThrow(message);
});
