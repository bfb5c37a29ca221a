import { addPurpose } from '../catalogue/catalogue';
import { eventsPath } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab, textsOf } from './console-driver';

const browser = useChromium();

const warningsOf = (tab: ConsoleTab) => tab.page.getByRole('alert', { name: 'Warnings' });

test('a warning shows until its cause is put right, or the user leaves the page', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await addPurpose(tab.api, 'news');
  await tab.follow('Links');
  await tab.fill({ 'Organization user ID': 'ana ', ID: 'nwes' });
  await tab.press('Create link');
  await tab.sees('This link came with a warning');
  expect((await textsOf(warningsOf(tab).locator('code'))).sort()).toEqual(['(suspect_user_id)', '(unknown_purpose)']);

  await tab.fill({ 'Organization user ID': 'ana', ID: 'news' });
  await tab.press('Create link');
  await tab.sees('Whoever opens this link');
  expect(await tab.page.getByText(/mistake|came with a warning/).count()).toBe(0);

  await tab.api.choose('{{email}}', { news: true });
  await tab.follow('Audience');
  await tab.fill({ 'User IDs': '*|EMAIL|*' });
  await tab.press('Check');
  await tab.sees('is a placeholder', warningsOf(tab));
  await tab.follow('Users');
  await warningsOf(tab).waitFor({ state: 'detached' });

  // Here it is the console that goes to another page.
  await tab.fill({ 'Find a user': '{{email}}' });
  await tab.press('Find');
  await tab.card('Profile').waitFor();
  await tab.press('Dismiss', warningsOf(tab));
  await warningsOf(tab).waitFor({ state: 'detached' });
});

test('a link confirms the pending event that was picked, and has no one-click headers', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api, page } = tab;
  const status = 'pending_approval';
  await api.choose('ana', { news: true }, { id: 'first', status });
  await api.choose('ana', { ads: true }, { id: 'second', status, regulation: 'cpra' });
  await api.choose('bo', { news: true }, { id: 'only', status });

  await tab.visit('links?user=ana');
  await tab.field('Action').selectOption('event.update');
  await tab.sees('second');
  await tab.press('Create link');
  await tab.sees('Choose a pending event');
  await page.getByRole('radio', { name: 'first' }).check();
  await tab.press('Create link');
  await tab.sees('This link has no email headers');
  await page.goto(await tab.copy('Link'));
  expect(await api.choicesOf('ana')).toEqual({});
  await Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
  expect(await api.choicesOf('ana')).toEqual({ news: true });

  await tab.visit('links?user=ana');
  await tab.field('Action').selectOption('event.update');
  await page.getByRole('radio', { name: 'second', checked: true }).waitFor();
  await tab.fill({ 'Organization user ID': 'bo' });
  await page.getByRole('radio', { name: 'only', checked: true }).waitFor();
  await api.ok('PATCH', eventsPath('bo', '/only'), { status: 'confirmed' });
  await page.evaluate("dispatchEvent(new Event('focus'))");
  await tab.sees('No event of this user waits');
  await tab.press('Create link');
  await tab.sees('Choose a pending event');
});

test('a preference link carries the purposes that were chosen for it', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const [{ id }] = await Promise.all(['Cycling', 'Cooking'].map((name) => addPurpose(tab.api, name)));
  await tab.visit('links?user=ana');
  await tab.field('Action').selectOption('preferences');
  await tab.field('From the catalogue').selectOption('Cycling');
  const answer = tab.page.waitForResponse('**/v1/consents/links');
  await tab.press('Create link');
  expect(await (await answer).json()).toMatchObject({ action: 'preferences', purposes_id: [id] });
});
