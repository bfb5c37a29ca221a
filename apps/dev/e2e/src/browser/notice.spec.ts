import { type Api, Stack, waitFor } from '@assent/test-stack';
import { newOrganization, stoppedAfterTest } from '../support';
import { addSecret } from '../support/devices';
import { setUpNotice } from '../support/notice';
import { useChromium } from './chromium';
import { ConsoleTab, textsOf } from './console-driver';
import { axeViolations, openSite, packageFile } from './notice-site';

const DAY_MS = 86_400_000;
const browser = useChromium();

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
  await setUpNotice(api, { google_consent_mode: { stats: 'analytics_storage' } });
});

const onlyUser = () => waitFor('the choice', async () => (await api.ok('GET', '/v1/consents/users')).data[0]);

test('a page written for Didomi gets its events, variables and scripts, and the choice records its wording', async () => {
  const { page, load, press, untilRan, choices, banner } = await openSite(browser(), api, { locale: 'de' });
  await load();
  expect([await choices(), await page.evaluate('ran')]).toEqual([[undefined, undefined], []]);
  await press('Alle akzeptieren');
  await untilRan('library', 'stats', 'google');
  expect(await page.evaluate('[seen, shifts]')).toEqual([
    ['ready', 'notice.shown', 'notice.clickagree', 'notice.hidden', 'consent.changed'],
    0,
  ]);
  expect(await page.evaluate(() => dataLayer.map((entry) => entry.event ?? entry[2].analytics_storage))).toEqual([
    'denied',
    'didomi-consent',
    'didomi-ready',
    'granted',
    'didomi-consent',
    'didomi-consent-changed',
  ]);
  expect(await page.evaluate('dataLayer.at(-1)')).toMatchObject({
    didomiVendorsEnabled: 'google,',
    didomiVendorsConsent: 'google,didomi:google,',
    didomiPurposesEnabled: 'needed,stats,ads,',
    didomiGDPRApplies: 1,
  });
  expect((await onlyUser()).consents.purposes).toMatchObject(
    Array(2).fill({ enabled: true, version: 1, language: 'de' }),
  );

  const answer = await page.evaluate(() => {
    document.body.insertAdjacentHTML(
      'beforeend',
      '<script nonce="n" type="didomi/javascript">ran.push("late")</script><script nonce="n" type="didomi/html"><i>Map</i></script>',
    );
    didomiOnReady.push((Didomi) => Didomi.setUserAgreeToAll());
    postMessage({ __cmpCall: { command: 'getCurrentUserStatus', callId: 7 } });
    return new Promise((resolve) =>
      addEventListener('message', ({ data }) => data.__cmpReturn && resolve(data.__cmpReturn)),
    );
  });
  expect(answer).toMatchObject({
    callId: 7,
    returnValue: { regulation: 'gdpr', vendors: { google: { enabled: true } } },
  });
  await untilRan('library', 'stats', 'google', 'late');
  await page.locator('div > i', { hasText: 'Map' }).waitFor();

  const reworded = { details: { de: 'Mehr' }, requires_new_consent: true };
  await api.ok('PATCH', '/v1/metadata/purposes/ads', reworded);
  // With no stored view to fall back on, the page waits for Assent however slow it is.
  await page.evaluate((key) => localStorage.removeItem(`assent.notice.${key}`), api.credentials.public_key);
  await load();
  await banner.waitFor();
  await untilRan('library', 'stats');
  expect(await choices()).toEqual([true, undefined]);
  await press('Alle akzeptieren');
  await untilRan('library', 'stats', 'google');
});

test('choices apply while Assent is silent, and a change that it then tells of asks again', async () => {
  const { page, load, press, untilRan, banner } = await openSite(browser(), api);
  await load();
  await press('Accept all');
  const held = [];
  await page.route('**/v1/notice/view*', (route) => void held.push(route));
  await load();
  await untilRan('library', 'stats', 'google');
  await api.ok('PATCH', '/v1/metadata/purposes/ads', { details: 'More', requires_new_consent: true });
  await held[0].continue();
  await banner.waitFor();
});

test('closing is no consent, and a refusal lasts six months', async () => {
  await api.ok('PATCH', '/v1/metadata/purposes/ads', { details: 'A long text. '.repeat(100) });
  const { page, load, press, sees, choices, banner } = await openSite(browser(), api);
  await load();
  await press('Close');
  await press('Your privacy choices');
  await sees('A long text.');
  expect(await page.locator('input:checked').count()).toBe(0);
  await page.keyboard.press('Escape');
  await load();
  expect(await choices()).toEqual([undefined, undefined]);

  await press('Refuse all');
  const asksAfter = async (days: number) => {
    await page.clock.setFixedTime(Date.now() + days * DAY_MS);
    await load();
    return banner.isVisible();
  };
  expect([await asksAfter(183), await asksAfter(185)]).toEqual([false, true]);
});

test.each([
  [320, 568],
  [640, 360],
])('at %d by %d pixels it passes axe, and works by keyboard', async (width, height) => {
  const { page, load, choices, banner } = await openSite(browser(), api, { viewport: { width, height } });
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
    return page.evaluate(() => document.activeElement.textContent);
  };
  const overflowing = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('dialog, .a-buttons button')]
        .map((element) => element.getBoundingClientRect())
        .filter(({ left, right, top, bottom }) => left < 0 || top < 0 || right > innerWidth || bottom > innerHeight),
    );
  await load();
  expect([await axeViolations(page), await overflowing()]).toEqual([[], []]);
  await page.getByText('Last link').focus();
  await waitFor('the banner to give way', async () => (await banner.boundingBox()).y < 10);

  expect(await keys('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab')).toBe('Choose');
  expect(await keys('Enter')).toBe('Your choices');
  expect([await axeViolations(page), await overflowing()]).toEqual([[], []]);
  expect(await keys('Shift+Tab', 'Tab')).toBe('×');
  expect(await keys('Escape')).toBe('Choose');
  await keys('Enter', 'Tab', 'Tab', 'Tab', 'Tab', 'Space', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter');
  expect([await choices(), await page.evaluate('ran'), await axeViolations(page)]).toEqual([
    [false, true],
    expect.anything(),
    [],
  ]);
  await page.waitForFunction(() => ran.join() === 'google');
});

test.each(['bottom', 'popup'])(
  "DuckDuckGo's autoconsent refuses it by its rule for Didomi, at %s",
  async (position) => {
    await api.ok('PATCH', '/v1/notice', { position });
    const { page, load, choices } = await openSite(browser(), api, { bypassCSP: true });
    await load();
    await page.evaluate(
      (rule) => {
        const config = {
          enabled: true,
          autoAction: 'optOut',
          disabledCmps: [],
          detectRetries: 20,
          enablePopupMutationObserver: false,
        };
        window.messages = {};
        window.autoconsentSendMessage = async (message) => {
          messages[message.type] = message;
          const reply = (answer) => setTimeout(() => autoconsentReceiveMessage(answer));
          if (message.type === 'init') reply({ type: 'initResp', config, rules: { autoconsent: [rule] } });
          if (message.type === 'eval') reply({ type: 'evalResp', id: message.id, result: eval(message.code) });
          if (message.type === 'autoconsentDone') reply({ type: 'selfTest' });
        };
      },
      JSON.parse(packageFile('@duckduckgo/autoconsent/rules/autoconsent/didomi.json')),
    );
    await page.evaluate(packageFile('@duckduckgo/autoconsent/dist/autoconsent.playwright.js'));
    await page.waitForFunction(() => messages.selfTestResult);
    expect(await page.evaluate('messages.selfTestResult')).toMatchObject({ cmp: 'didomi', result: true });
    expect([await choices(), await page.locator('#didomi-host').innerHTML()]).toEqual([[false, false], '']);
  },
);

test("at a login the refusal wins and the person is told, and a logout restores the device's own choices", async () => {
  await addSecret(api);
  await api.choose('ana', { ads: false });
  await api.choose('ben', { ads: false });
  const { page, load, press, sees, choices } = await openSite(browser(), api);
  const untilChoices = (expected: string) => waitFor(expected, async () => (await choices()).join() === expected);
  await load();
  await press('Accept all');
  await onlyUser();
  await load('ana');
  await sees('we applied the refusal');
  await untilChoices('true,false');
  expect(await api.choicesOf('ana')).toEqual({ stats: true, ads: false });

  await page.evaluate(() => Didomi.setUserDisagreeToAll());
  await load();
  expect(await choices()).toEqual([true, true]);
  await load('ben');
  await sees('all devices where you are logged in');
  await untilChoices(',false');
  await page.evaluate(() => Didomi.setUser(null));
  expect([await choices(), await api.choicesOf('ben')]).toEqual([[true, true], { ads: false }]);
});

test("it reads Didomi's cookie under another regulation and a custom name", async () => {
  await api.ok('PATCH', '/v1/notice', { regulation: 'cpra' });
  const { page, url, load, choices } = await openSite(browser(), api);
  const token = { updated: new Date().toISOString(), purposes_li: { disabled: ['ads'] } };
  await page.context().addCookies([{ name: 'ours_cpra', value: btoa(JSON.stringify(token)), url }]);
  await load(undefined, { cookies: { didomiTokenCookieName: 'ours' } });
  expect(await choices()).toEqual([true, false]);
});

test('California gets an opt-out and its signal honoured, an unknown place the GDPR, and a stopped Assent loses no choice', async () => {
  const env = { ASSENT_COUNTRY_HEADER: 'CF-IPCountry', ASSENT_REGION_HEADER: 'cf-region-code' };
  const stack = stoppedAfterTest(await Stack.start({ env }));
  const api = await newOrganization(stack.endpoints);
  await setUpNotice(api);
  const { page, load, press, sees, choices, untilRan, banner } = await openSite(browser(), api);
  await load();
  expect(await choices()).toEqual([undefined, undefined]);

  await page.route('**/v1/notice/view*', async (route) =>
    route.fulfill({ response: await route.fetch({ headers: { 'cf-ipcountry': 'US', 'cf-region-code': 'CA' } }) }),
  );
  await load();
  await untilRan('library', 'stats', 'google');
  await press('Do not sell or share my personal information');
  await sees('You have opted out');
  await press('Your privacy choices');
  await page.getByLabel('Do not sell').uncheck();
  await press('Save my choices');
  expect(await choices()).toEqual([true, true]);

  await page.addInitScript(() => Object.defineProperty(navigator, 'globalPrivacyControl', { value: true }));
  await load();
  await sees('opt-out request honored');
  await untilRan('library', 'stats');
  expect([await choices(), await banner.count(), await axeViolations(page)]).toEqual([[true, false], 0, []]);

  // A route switches the browser's cache off, so the script is fetched once more before Assent stops.
  await page.unrouteAll();
  await load();
  await press('Accept all');
  await stack.stop();
  await load();
  await untilRan('library', 'stats', 'google');
});

test('the console edits it with a live preview, and counts the answers', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await setUpNotice(tab.api, { purposes_id: ['ads'] });
  await tab.api.choose('ana', { ads: true });
  await tab.api.choose('ben', { ads: false });
  await tab.visit('notice');
  await tab.sees('1 refused');
  expect(await textsOf(tab.card('Answers').locator('dd'))).toEqual(['1 granted 1 refused 0 lapsed']);

  const preview = tab.page.frameLocator('iframe');
  await tab.field('Statistics').check();
  await tab.fill({ Title: 'Cookies <i>' });
  await preview.getByRole('heading', { name: 'Cookies <i>' }).waitFor();
  await preview.getByText('Statistics').waitFor();
  await tab.fill({ 'Places with another regulation': 'California' });
  await tab.press('Save notice');
  await tab.sees('This must give places such as US');

  await tab.api.ok('PATCH', '/v1/notice', { position: 'top' });
  await tab.fill({ 'Places with another regulation': 'us cpra' });
  await tab.press('Save notice');
  await tab.sees('Somebody else changed this');
  await tab.press('Save notice');
  await tab.sees('Notice saved.');
  expect(await tab.api.ok('GET', '/v1/notice')).toMatchObject({
    purposes_id: ['ads', 'needed', 'stats'],
    regulations_by_place: { US: 'cpra' },
    texts: { title: { en: 'Cookies <i>' } },
    position: 'top',
  });
});
