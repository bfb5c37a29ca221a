import { type Api, eventWith, waitFor } from '@assent/test-stack';
import { source as axe } from 'axe-core';
import type { Page } from 'playwright-core';
import { LOGO, addCatalogue, preferenceLink } from '../links/pages';
import { newOrganization, shared } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab, MARKUP } from './console-driver';

const browser = useChromium();

let api: Api;
beforeAll(async () => {
  api = await newOrganization();
  await addCatalogue(api);
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { name: 'Alpine Outfitters' });
  const texts = { preferences_title: { ar: 'تفضيلاتك' } };
  await api.ok('PATCH', '/v1/link-pages', {
    logo: LOGO,
    color: '#ffd400',
    privacy_policy_url: 'https://example.com/privacy',
    texts,
  });
  await api.ok('POST', '/v1/metadata/purposes', {
    id: MARKUP,
    description: { ar: `عروض ${MARKUP}` },
    details: { ar: `أخبارنا ${'x'.repeat(90)}` },
  });
});

async function faultsOf(page: Page) {
  await page.evaluate(axe);
  const { violations } = await page.evaluate('axe.run()');
  const overflows = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
  return [...violations.map(({ id }) => id), ...(overflows ? ['overflow'] : [])];
}

test.each([320, 1280])('every page passes axe-core at a width of %d, and loads nothing else', async (width) => {
  await api.choose(`u${width}`, { news: true, legacy: true });
  await api.choose(`u${width}`, { [`${MARKUP}2`]: true }, { regulation: 'cpra' });
  const preferences = await preferenceLink(api, `u${width}`);
  const urls = {
    preferences,
    arabic: `${preferences}?language=ar`,
    confirm: (await api.createLink('u', { news: true }, { confirm: true })).url,
    saved: (await api.createLink(`u${width}`, { news: false, [MARKUP]: false })).url,
    missed: (
      await api.createLink(
        `u${width}`,
        {},
        { event: { created_at: '2020-01-01', ...eventWith({ news: true, offers: true }) } },
      )
    ).url,
    error: `${shared.url}/consents/execute/cut`,
  };
  const page = await browser().newPage({ viewport: { width, height: 720 }, locale: 'de-AT' });
  const problems = [];
  page.on('request', (request) => !Object.values(urls).includes(request.url()) && problems.push(request.url()));
  page.on('console', (message) => message.text().includes('Content Security Policy') && problems.push(message.text()));

  for (const [name, url] of Object.entries(urls)) {
    await page.goto(url);
    expect([name, await faultsOf(page), await page.locator('main img').count()]).toEqual([name, [], 0]);
  }
  expect(problems).toEqual([]);
});

test('the preference page works by keyboard, with no JavaScript', async () => {
  await api.choose('ana', { news: true, [MARKUP]: true });
  const page = await browser().newPage({ javaScriptEnabled: false, locale: 'en-GB' });
  await page.goto(await preferenceLink(api, 'ana'));
  // Past the newsletter to its first topic, and past the other topics and the radio buttons to the offers.
  for (const key of 'Tab Tab Space Tab Tab Tab Tab Space Tab Space Enter'.split(' ')) await page.keyboard.press(key);
  await page.getByRole('heading', { name: 'Your choice is saved' }).waitFor();
  expect(await api.choicesOf('ana')).toEqual({ news: true, offers: true, [MARKUP]: false });

  await page.getByRole('link', { name: 'Change your preferences' }).click();
  expect(await page.getByLabel('Cycling').isChecked()).toBe(true);
  await page.getByRole('button', { name: 'Unsubscribe from all' }).press('Enter');
  await page.getByRole('heading', { name: 'Your choice is saved' }).waitFor();
  expect(await api.choicesOf('ana')).toEqual({ news: false, offers: false, [MARKUP]: false });
});

test('a reload or a second tab subscribes nobody who has left, and leaving has a way back', async () => {
  await api.choose('ben', { news: true }, { id: 'opt-in', status: 'pending_approval' });
  const confirmation = { action: 'event.update', event: { id: 'opt-in', status: 'confirmed' }, confirm: true };
  const { url } = await api.createLink('ben', {}, confirmation);
  const context = await browser().newContext({ locale: 'en-GB' });
  const [first, second, leaving] = [await context.newPage(), await context.newPage(), await context.newPage()];
  const press = (page: Page, name: string) => page.getByRole('button', { name }).click();
  for (const page of [first, second]) await page.goto(url);
  await press(first, 'Confirm');
  await first.getByRole('heading', { name: 'Your choice is saved' }).waitFor();

  await leaving.goto((await api.createLink('ben', { news: false })).short_url);
  await first.reload();
  await press(second, 'Confirm');
  for (const page of [first, second]) await page.getByText('the button did nothing').waitFor();
  expect(await api.choicesOf('ben')).toEqual({ news: false });

  await leaving.getByLabel('I get too many messages').check();
  await press(leaving, 'Send');
  await leaving.getByText('Thank you').waitFor();
  await press(leaving, 'Subscribe again');
  await leaving.getByText('Subscribed', { exact: true }).waitFor();
  expect(await api.choicesOf('ben')).toEqual({ news: true });
});

test('the console previews branding before it is saved, and builds a link to the preference page', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await addCatalogue(tab.api);
  await tab.visit('link-pages');
  await tab
    .field('Logo')
    .setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(LOGO.split(',')[1], 'base64') });
  await tab.field('Language').selectOption('de');
  await tab.fill({ Colour: '#0b6e4f', Heading: MARKUP });

  const preview = tab.page.frameLocator('iframe');
  await preview.getByRole('heading', { name: MARKUP }).waitFor();
  const button = preview.getByRole('button', { name: 'Auswahl speichern' });
  await waitFor(
    'the colour',
    async () => (await button.evaluate((element) => getComputedStyle(element).backgroundColor)) === 'rgb(11, 110, 79)',
  );
  expect((await tab.api.ok('GET', '/v1/link-pages')).color).toBe(null);
  await tab.press('Save link pages');
  await tab.sees('Link pages saved.');

  await tab.visit('links');
  await tab.fill({ 'Organization user ID': 'ana', Language: 'de' });
  await tab.field('Action').selectOption('preferences');
  await tab.press('Create link');
  await tab.page.goto(await tab.copy('Link'));
  await tab.page.getByRole('heading', { name: MARKUP }).waitFor();
  expect(await tab.page.getByRole('img', { name: 'Test' }).getAttribute('src')).toBe(LOGO);
});
