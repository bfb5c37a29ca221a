import { send } from '@assent/test-stack';
import { userPath } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab } from './console-driver';

const browser = useChromium();

test('saves settings, and builds a link that obeys them and works', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await tab.follow('Settings');
  await tab.fill({ Name: 'Acme', 'Allowed redirect hosts': 'https://www.example.com' });
  await tab.press('Save settings');
  await tab.sees('This must be host names');
  await tab.fill({ 'Allowed redirect hosts': 'www.example.com\n*.example.org' });
  await tab.press('Save settings');
  await tab.sees('Acme', tab.page.getByRole('banner'));

  await tab.visit('links?user=crm-77');
  await tab.fill({ ID: 'newsletter', 'Redirect to': 'https://example.net/bye' });
  await tab.press('Add a choice');
  await tab.field('ID').last().fill('ads');
  await tab.field('Choice').last().selectOption('grant');
  await tab.press('Create link');
  await tab.sees('This has a host that');
  await tab.fill({ 'Redirect to': 'https://www.example.com/bye' });
  await tab.press('Create link');

  const url = await tab.copy('Link');
  expect(await tab.copy('Email headers')).toBe(
    `List-Unsubscribe-Post: List-Unsubscribe=One-Click\nList-Unsubscribe: <${url}>`,
  );
  expect(url.length).toBeLessThan(200);
  await send('GET', url);
  expect(await tab.field('Ask for confirmation').isChecked()).toBe(true);
  expect((await tab.api.send('GET', userPath('crm-77'))).status).toBe(404);

  await tab.field('Ask for confirmation').uncheck();
  await tab.sees('A mail scanner that opens this link');
  await tab.press('Create link');
  expect((await send('GET', await tab.copy('Link'))).headers.get('location')).toBe('https://www.example.com/bye');
  expect(await tab.api.choicesOf('crm-77')).toEqual({ newsletter: false, ads: true });

  await tab.fill({ 'Organization user ID': 'crm-78' });
  await tab.sees('No link yet');
});

test('matches user IDs as email addresses, once the users who collide are gone', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  for (const id of ['Ann@example.com', 'ann@example.com']) await api.choose(id, { ads: false });
  await tab.follow('Settings');
  await tab.field('User IDs match').selectOption('email');
  await tab.press('Save settings');
  for (const id of [/Ann@example\.com/, /ann@example\.com/])
    await tab.sees(id, tab.page.getByRole('list', { name: 'Colliding users' }));

  await tab.press('Merge');
  await tab.press('Merge users');
  await tab.sees('Merged');
  await tab.press('Save settings');
  await tab.sees('Settings saved');
  expect(await api.choicesOf('ANN@example.com')).toEqual({ ads: false });
});

test('creates an API key that works until it is revoked', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await tab.follow('API keys');
  await tab.press('New key');
  await tab.fill({ Name: 'Mailer' });
  expect(await tab.page.getByRole('checkbox', { checked: true }).count()).toBe(0);
  for (const scope of ['read', 'manage']) await tab.field(scope).check();
  await tab.fill({ 'Last day': '2099-01-01' });
  await tab.press('Create key');
  const login = { type: 'api-key', key: await tab.copy('API key'), secret: await tab.copy('API secret') };
  const logIn = async () => (await send('POST', `${tab.api.url}/v1/sessions`, login)).status;
  await tab.press('Done');
  expect(await logIn()).toBe(200);

  await tab.press('Revoke', tab.row('Mailer'));
  await tab.press('Revoke key');
  await tab.sees('Revoked', tab.row('Mailer'));
  expect(await logIn()).toBe(400);
});

test('creates a secret with strict rules, edits it and deletes it', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await tab.follow('Secrets');
  await tab.press('New secret');
  await tab.fill({ Name: 'Newsletter' });
  await tab.press('Create secret');
  const id = await tab.copy('Secret ID');
  expect(await tab.copy('Secret value')).toMatch(/^[0-9a-f]{64}$/);
  await tab.press('Done');
  const rules = { algorithms: ['hmac-sha256'], salt_length: 16, require_expiration: true };
  expect(await tab.api.ok('GET', `/v1/secrets/${id}`)).toMatchObject(rules);

  await tab.press('Edit');
  await tab.fill({ 'Salt length': '0' });
  await tab.press('Save secret');
  await tab.sees('No salt', tab.row('Newsletter'));

  await tab.press('Delete');
  await tab.press('Delete secret');
  await tab.sees('No secrets yet');
});

test('copies without the clipboard API, which a page served over plain HTTP lacks', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await tab.page.evaluate('navigator.clipboard.writeText = undefined');
  await tab.follow('Settings');
  expect(await tab.copy('Public key')).toBe(tab.api.credentials.public_key);
});
