import { useChromium } from './chromium';
import { ConsoleTab, MARKUP } from './console-driver';

const browser = useChromium();

const fileOf = (content: object) => ({
  name: 'credentials.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(content)),
});

test('signs in with credentials.json, keeps the token but not the secret, and signs out', async () => {
  const tab = await ConsoleTab.open(browser());
  const { page, api } = tab;
  await tab.signIn(api.credentials.api_key, 'wrong');
  await tab.sees('The API key or its secret is wrong');
  await page.locator('input[type=file]').setInputFiles(fileOf({ name: 'another file' }));
  await tab.sees('holds no api_key');

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), tab.press('Choose credentials.json')]);
  await chooser.setFiles(fileOf(api.credentials));
  await tab.sees('No users yet');
  await page.reload();
  await tab.sees('No users yet');
  const stored = () => page.evaluate('JSON.stringify([sessionStorage, localStorage, document.cookie])');
  expect(await stored()).toContain('token');
  expect(await stored()).not.toContain(api.credentials.api_secret);

  await tab.press('Sign out');
  await tab.field('API key').waitFor();
  expect(await stored()).toBe('[{},{},""]');
});

test('a token that is refused leads to the sign-in page, and a pasted file back to the same page', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { page, api } = tab;
  await page.evaluate(() => {
    const session = JSON.parse(sessionStorage['assent.session']);
    sessionStorage['assent.session'] = JSON.stringify({ ...session, token: `${session.token}x` });
  });
  await tab.visit('secrets');
  await page.reload();
  await tab.sees('Your session has expired');

  await page.evaluate((text) => navigator.clipboard.writeText(text), JSON.stringify(api.credentials, null, 2));
  await page.keyboard.press('ControlOrMeta+V');
  await page.keyboard.press('Enter');
  await tab.sees('No secrets yet');
});

test('a page says that it is loading, then that it failed, and recovers', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const held = new Promise((resolve) => tab.page.route('**/v1/webhooks?*', resolve, { times: 1 }));
  await tab.follow('Webhooks');
  await tab.sees('Loading…');
  await (await held).abort();
  await tab.sees('Assent did not answer');
  await tab.press('Try again');
  await tab.sees('No webhooks yet');
  expect(await tab.page.getByRole('alert').count()).toBe(0);
});

test('a user can be found and erased by keyboard alone, and a dialog gives the focus back', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { keyboard } = tab.page;
  const pressAll = async (...keys: string[]) => {
    for (const key of keys) await keyboard.press(key);
  };
  await tab.api.choose('crm-77', { newsletter: true });

  await pressAll('Tab');
  await keyboard.type('crm-77\n');
  await tab.card('Timeline').waitFor();
  await pressAll('Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'Escape');
  expect(await tab.page.locator(':focus').innerText()).toBe('Erase');
  await pressAll('Enter', 'Tab');
  await keyboard.type('erase\n');
  await tab.sees('No users yet');
});

test('no page is wider than a phone, even with long IDs', async () => {
  const tab = await ConsoleTab.signedIn(browser(), { viewport: { width: 360, height: 700 } });
  const long = 'x'.repeat(150);
  await tab.api.ok('POST', '/v1/metadata/purposes', { id: long, description: long, details: long });
  const { user } = await tab.api.choose(long, { [long]: true, [MARKUP]: false });
  const webhook = await tab.api.addWebhook(`http://127.0.0.1/${long}`, { paused: true });
  await tab.api.ok('POST', '/v1/secrets', { name: long });

  const ofUsers = [`users/${user.id}`, 'users'];
  const ofWebhooks = ['webhooks', `webhooks/${webhook.id}`, `webhooks/${webhook.id}/edit`];
  for (const route of [
    ...ofUsers,
    'overview',
    'audience',
    'purposes',
    ...ofWebhooks,
    `purposes/${long}`,
    'links',
    'consent-strings',
    'keys',
    'secrets',
    'settings',
    'nowhere',
  ]) {
    await tab.visit(route);
    await tab.page.locator('main:not(:has(.loading))').waitFor();
    expect([route, await tab.page.evaluate('document.documentElement.scrollWidth')]).toEqual([route, 360]);
  }
});
