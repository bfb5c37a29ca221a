import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/startup';
import { AssentProcess } from '@assent/test-stack';
import type { Page } from 'playwright-core';
import { stoppedAfterTest } from '../support';
import { useChromium } from './chromium';

const browser = useChromium();

const press = (page: Page, name: string) => page.getByRole('button', { name }).click();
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

  await laptop.getByLabel('analytics').check();
  await press(laptop, 'Save my choices');
  await logIn(laptop, '<b>reader</b>');

  await logIn(phone, '<b>reader</b>');
  await phone.getByText('We applied the choices').waitFor();
  await phone.reload();
  await phone.getByText('Logged in as <b>reader</b>').waitFor();
  expect(await statusOn(phone)).toEqual(['accepted', 'refused', 'refused']);
  expect(await phone.locator('#notice').isHidden()).toBe(true);

  await press(phone, 'Log out');
  await logIn(phone, 'guest');
  await phone.locator('#notice').waitFor();
  expect(await statusOn(phone)).toEqual(Array(3).fill('no choice yet'));
  expect(await site.stop()).toBe(0);
});
