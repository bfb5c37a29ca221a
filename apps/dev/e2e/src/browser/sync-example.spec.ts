import { join } from 'node:path';
import { PACKAGE_ROOT, AssentProcess, waitFor } from '@assent/test-stack';
import type { Page } from 'playwright-core';
import { stoppedAfterTest } from '../support';
import { useChromium } from './chromium';

const browser = useChromium();

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const statusOn = (page: Page) => page.locator('#status td').allTextContents();

async function logIn(page: Page, name: string) {
  await page.getByLabel('Name').fill(name);
  const synced = page.waitForResponse('**/v1/sync');
  await press(page, 'Log in');
  await synced;
}

test('on the example site, a person chooses on a laptop and is not asked again on a phone', async () => {
  const command = [process.execPath, join(PACKAGE_ROOT, 'dist/apps/dev/example-site/src/main.js')];
  const site = stoppedAfterTest(new AssentProcess(['--port', '0'], { command }));
  const url = await site.until('the site was up', () => /is at (\S+)/.exec(site.stdout)?.[1]);
  const [laptop, phone] = [await browser().newPage(), await browser().newPage()];
  await Promise.all([laptop.goto(url), phone.goto(url)]);

  await press(laptop, 'Choose');
  await laptop.getByLabel('Analytics').check();
  await press(laptop, 'Save my choices');
  await laptop.getByText('The analytics script has run.').waitFor();
  await logIn(laptop, '<b>reader</b>');

  await logIn(phone, '<b>reader</b>');
  await phone.getByText('We applied the privacy choices').waitFor();
  await phone.reload();
  await phone.getByText('Logged in as <b>reader</b>').waitFor();
  expect(await statusOn(phone)).toEqual(['accepted', 'refused', 'refused']);
  expect(await phone.locator('#didomi-notice').count()).toBe(0);

  await phone.getByRole('link', { name: 'draws itself' }).click();
  await press(phone, 'Change my choices');
  expect(await phone.getByLabel('analytics').isChecked()).toBe(true);
  await press(phone, 'Refuse all');
  await phone.getByRole('link', { name: 'first page' }).click();
  await phone.locator('#logout').waitFor();
  expect(await statusOn(phone)).toEqual(Array(3).fill('refused'));
  await press(phone, 'Log out');
  await phone.locator('#didomi-notice').waitFor();

  const visitor = await browser().newPage();
  await visitor.addInitScript(() => Object.defineProperty(navigator, 'globalPrivacyControl', { value: true }));
  const shows = (status: string[]) =>
    waitFor(status.join(), async () => (await statusOn(visitor).catch(() => [])).join() === status.join());
  await visitor.goto(url.replace('127.0.0.1', 'www.example.localhost'));
  await shows(['no choice yet', 'no choice yet', 'refused']);
  await press(visitor, 'Close');
  await press(visitor, 'With a didomi_token');
  await shows(['accepted', 'refused', 'refused']);
  await visitor.getByRole('link', { name: 'shop' }).click();
  await visitor.waitForURL(/shop/);
  await shows(['accepted', 'refused', 'refused']);
  expect(await visitor.locator('#google li').allTextContents()).toEqual([
    'default: all denied',
    'update: analytics_storage granted',
  ]);
  expect(await site.stop()).toBe(0);
});
