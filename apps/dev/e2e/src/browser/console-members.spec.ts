import { readFileSync } from 'node:fs';
import { waitFor } from '@assent/test-stack';
import { sql } from '../support';
import { Staff } from '../support/staff';
import { useChromium } from './chromium';
import { ConsoleTab, MARKUP, textsOf } from './console-driver';

const browser = useChromium();
let staff: Staff;
beforeAll(async () => {
  staff = await Staff.start();
  await staff.owner.ok('POST', '/v1/metadata/purposes', { id: 'news', description: 'Newsletter', details: 'Weekly.' });
  await staff.owner.choose('somebody', { news: true });
});
afterAll(() => staff?.stop());

async function signedIn(name: string, role: string) {
  await staff.invite(name, role);
  const tab = await ConsoleTab.open(browser(), {}, staff.owner);
  await tab.passProvider(name);
  await tab.sees(`${name}@acme.example`);
  return tab;
}

test('a stranger is told why not, a member returns to their page, and only a cookie is kept', async () => {
  await staff.setAccount('stranger');
  await staff.invite('al', 'admin');
  const tab = await ConsoleTab.open(browser(), {}, staff.owner);
  await tab.visit('members');
  await tab.passProvider('stranger');
  await tab.sees('That account is not a member here');
  await tab.passProvider('al', 'Sign in with another account');
  await tab.press('Invite a member');
  await tab.fill({ 'Email address': 'AL@acme.example' });
  await tab.press('Invite');
  await tab.sees("“Email address” is a member's already");
  await tab.fill({ 'Email address': 'new@acme.example' });
  await tab.press('Invite');
  await tab.press('Change role', tab.row('new@acme.example'));
  await tab.field('Role').selectOption('marketer');
  await tab.press('Change role', tab.page.getByRole('dialog'));
  await tab.sees('Marketer', tab.row('new@acme.example'));
  await tab.press('Remove', tab.row('new@acme.example'));
  await tab.press('Remove member');
  await tab.sees('Member removed');
  expect(await tab.page.evaluate('JSON.stringify([sessionStorage, localStorage, document.cookie])')).toBe('[{},{},""]');

  const cookies = await tab.page.context().cookies();
  await tab.press('Sign out');
  await tab.field('API key').waitFor();
  await tab.page.context().addCookies(cookies);
  expect((await tab.page.request.get(`${staff.owner.url}/v1/me`)).status()).toBe(401);
});

test('support answers a caller from one page, and signing in again loses no form', async () => {
  const { owner } = staff;
  await owner.choose(
    '',
    { news: true },
    { user: { id: 'phone', organization_user_id: 'crm-7', metadata: { email: 'Ana@Example.com' } } },
  );
  await owner.choose('ana.twin', { ads: false });
  const tab = await signedIn('sam', 'support');
  await tab.fill({ 'Find a user': 'ana@example.com' });
  await tab.press('Find');
  await tab.press('Record a choice');
  await tab.field('From the catalogue').selectOption('news');
  await tab.fill({ Note: MARKUP });
  await tab
    .field('Proof')
    .setInputFiles({ name: 'letter.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-1.4') });

  await sql('DELETE FROM consents.member_sessions', [], staff.stack.endpoints);
  await waitFor('the end', async () => (await tab.page.request.get(`${owner.url}/v1/me`)).status() === 401);
  await tab.press('Record choice');
  await tab.follow('Sign in with your work account');
  await tab.press('Record choice');
  await tab.sees(`Note: ${MARKUP}`, tab.card('Timeline'));
  await tab.sees('sam@acme.example', tab.card('Timeline'));
  await tab.sees('Download proof');
  expect(await owner.choicesOf('crm-7')).toEqual({ news: false });

  await tab.press('Change ID');
  await tab.fill({ 'New ID': 'ana.twin' });
  await tab.page.keyboard.press('Enter');
  await tab.sees('Another user has this ID');
  await tab.fill({ 'New ID': 'crm-8' });
  await tab.page.keyboard.press('Enter');
  await tab.sees('ID changed');
  await tab.sees('crm-7', tab.card('Profile'));
  await tab.press('Merge');
  await tab.fill({ 'The other user': 'ANA.twin' });
  await tab.press('Find');
  await tab.press('Merge users');
  await tab.sees('Users merged');
  expect(await owner.choicesOf('crm-8')).toEqual({ news: false, ads: false });

  const download = await tab.download('Download data');
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).former_ids).toEqual(['ana.twin', 'crm-7']);
  await tab.sees('Downloaded their data', tab.card('Who looked'));
  expect(await tab.page.getByRole('button', { name: 'Erase' }).count()).toBe(0);
  await tab.visit('audience');
  await tab.sees('Your role does not include this page');
});

test.each([
  ['viewer', 'Overview, Purposes, Settings'],
  ['support', 'Users, Purposes, Settings'],
  ['privacy_officer', 'Overview, Users, Do not contact, Purposes, Retention, Members, API keys, Audit, Settings'],
  [
    'marketer',
    'Overview, Audience, Links, Imports, Do not contact, Purposes, Forms, Mail, Notice, Link pages, Brands, Settings',
  ],
])('no page of a %s is refused anything, or links to a closed one', async (role, menu) => {
  const tab = await signedIn(role, role);
  const { page } = tab;
  const [wrong, unanswered] = [[], new Set()];
  page.on('response', (response) => response.status() === 403 && wrong.push(response.url()));
  page.on('request', (request) => unanswered.add(request));
  for (const event of ['requestfinished', 'requestfailed']) page.on(event, (request) => unanswered.delete(request));
  const linksIn = (part: string) =>
    page.locator(`${part} a[href^="#/"]`).evaluateAll((links) => links.map((link) => link.hash));
  expect((await textsOf(page.getByRole('navigation', { name: 'Main' }).getByRole('link'))).join(', ')).toBe(menu);

  const sections = await linksIn('nav');
  const routes = new Set(sections);
  if (routes.has('#/users')) routes.add(`#/users/${(await staff.owner.user('somebody')).id}`);
  for (const route of routes) {
    await tab.visit(route.slice(2));
    await waitFor(route, async () => (await page.locator('.loading').count()) === 0 && unanswered.size === 0);
    for (const link of await linksIn('main')) {
      if (sections.includes(/^#\/[\w-]+/.exec(link)[0])) routes.add(link);
      else wrong.push(`${route} links to ${link}`);
    }
  }
  expect(wrong).toEqual([]);
});
