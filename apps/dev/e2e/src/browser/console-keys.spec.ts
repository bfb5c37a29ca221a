import { useChromium } from './chromium';
import { ConsoleTab, MARKUP, textsOf } from './console-driver';

const browser = useChromium();

test('makes a read-only key, renames it, lists both acts, and is usable with that key', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await tab.api.choose('ana', { ads: false });
  await tab.api.ok('POST', '/v1/metadata/purposes', { id: 'ads', description: 'Ads', details: 'For you.' });
  await tab.follow('API keys');
  await tab.press('New key');
  await tab.fill({ Name: 'Reports' });
  await tab.field('read').check();
  await tab.press('Create key');
  const [key, secret] = [await tab.copy('API key'), await tab.copy('API secret')];
  await tab.page.reload();
  expect(await textsOf(tab.row('Reports'))).toEqual([expect.stringMatching(/ read (?!write).* Not seen yet/)]);
  await tab.press('Rename', tab.row('Reports'));
  await tab.fill({ Name: MARKUP });
  await tab.press('Rename key');
  await tab.sees(MARKUP);

  await tab.follow('Audit');
  await tab.sees('Created a purpose');
  await tab.sees('First key', tab.row('Renamed a key'));
  await tab.sees(MARKUP, tab.row('Renamed a key'));
  await tab.field('Show').selectOption({ label: 'Erasures' });
  await tab.sees('Nothing of this kind');

  await tab.press('Sign out');
  await tab.visit('users');
  const refused = [];
  tab.page.on('response', (response) => response.status() === 403 && refused.push(response.url()));
  await tab.signIn(key, secret);
  for (const [link, text] of [
    ['ana', 'Ads'],
    ['Purposes', 'IDs in use'],
    ['Ads', 'In force'],
    ['Settings', 'Changing this needs a key with the scope'],
  ]) {
    await tab.follow(link);
    await tab.sees(text);
    expect(await tab.page.getByRole('button', { name: /^(Erase|Delete|Save)/ }).count()).toBe(0);
  }
  expect(await textsOf(tab.page.getByRole('navigation', { name: 'Main' }).getByRole('link'))).not.toContain('API keys');
  expect(refused).toEqual([]);
});
