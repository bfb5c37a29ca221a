import { readFileSync } from 'node:fs';
import { daysAgo } from '@assent/test-stack';
import { eventOf, storeAll } from '../audience/audience';
import { useChromium } from './chromium';
import { ConsoleTab, MARKUP, textsOf } from './console-driver';

const browser = useChromium();

test('the console opens on the overview, which leads to a list that is saved only if it is whole', async () => {
  const tab = await ConsoleTab.open(browser());
  const { page, api } = tab;
  await tab.visit('');
  await tab.signIn();
  await tab.sees('No choices yet');
  await tab.follow('Audience');
  await tab.sees('No audience yet');

  await storeAll(api, [
    eventOf('ana', { news: true, [MARKUP]: false }, { created_at: daysAgo(20) }),
    eventOf('bo\nb', { news: true }),
    eventOf('cy', { news: true }, { created_at: daysAgo(20) }),
    eventOf('cy', { news: false }, { source: { type: 'link' } }),
  ]);
  await tab.follow('Overview');
  await page.getByRole('img', { name: 'By day: 3 grants, 1 left, 1 never agreed' }).waitFor();
  expect(await textsOf(tab.card('Where people stand now').getByRole('listitem'))).toEqual([
    'news 2 granted 1 refused 0 lapsed',
    `${MARKUP} 0 granted 1 refused 0 lapsed`,
  ]);
  await tab.press('7 days');
  await page.getByRole('img', { name: 'By day: 1 grant, 1 left, 0 never agreed' }).waitFor();
  expect(await textsOf(tab.card('By source').getByRole('listitem'))).toEqual([
    'API 1 grant, 0 left, 0 never agreed',
    'Links 0 grants, 1 left, 0 never agreed',
  ]);

  await tab.follow('news');
  await tab.fill({ 'User IDs': 'ana\ncy\n\nnobody' });
  await tab.press('Check');
  expect(await textsOf(tab.card('Check before a send').getByRole('listitem'))).toEqual([
    'ana Granted',
    'cy Refused',
    'nobody Unknown',
  ]);

  const saved = [];
  page.on('download', (file) => saved.push(file));
  const cut = 'organization_user_id,chosen_at\r\n"ana","2026-03-01T09:30:00.000Z"\r\n"';
  await page.route('**/v1/consents/audience?*', (route) => route.fulfill({ body: cut }), { times: 1 });
  await tab.press('Download');
  await tab.sees('The download broke off');

  await tab.field('Add unsubscribe links').check();
  const file = await tab.download('Download');
  await tab.sees('Saved audience-news.csv, with 2 rows.');
  expect(saved).toEqual([file]);
  expect(readFileSync(await file.path(), 'utf8')).toMatch(
    /^\ufefforganization_user_id,chosen_at,unsubscribe_url,.*\r\n"ana",/,
  );

  const key = await api.ok('POST', '/v1/keys', { name: 'Forms', scopes: ['write'] });
  await tab.press('Sign out');
  await tab.visit('');
  await tab.signIn(key.id, key.secret);
  await tab.card('Build a link').waitFor();
  expect(await textsOf(page.getByRole('navigation').getByRole('link'))).toEqual(['Links', 'Imports']);
});
