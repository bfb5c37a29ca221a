import { waitFor, daysAgo } from '@assent/test-stack';
import { addPurpose } from '../catalogue/catalogue';
import { useChromium } from './chromium';
import { ConsoleTab, textsOf } from './console-driver';

const browser = useChromium();
const datedAgo = (days: number) => ({ created_at: daysAgo(days) });

test('a retention rule is previewed before it is saved, and then run', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await tab.api.choose('gone@example.com', { news: false }, datedAgo(900));
  await tab.api.choose('reader@example.com', { news: true }, datedAgo(900));
  await tab.follow('Retention');
  await tab.fill({ 'Inactive people': '1000' });
  await tab.press('Preview');
  await tab.sees('This is what the rules would do today');
  await tab.fill({ 'Inactive people': '730' });
  await tab.press('Preview');
  await tab.sees(/Inactive people erased\s*1/);
  await tab.press('Save these rules');
  await tab.press('Run now');
  await tab.press('Run them');

  const users = async () => (await tab.api.ok('GET', '/v1/consents/users')).data;
  await waitFor('the run', async () => (await users()).length === 1);
  await tab.page.reload();
  await tab.sees(/Inactive people erased\s*1/, tab.card('Latest run'));
  expect(await users()).toMatchObject([{ organization_user_id: 'reader@example.com' }]);
});

test('it warns before a deletion or a lifetime changes who may be contacted', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  await addPurpose(tab.api, 'news');
  await tab.api.choose('ana', { news: true }, datedAgo(100));
  const { user } = await tab.api.choose('ana', { news: false });
  await tab.visit(`users/${user.id}`);
  await tab.page.getByText('Whole entry').first().click();
  await tab.press('Delete this event');
  await tab.sees('An earlier grant would stand again');
  expect(await tab.api.choicesOf('ana')).toEqual({ news: false });
  await tab.press('Delete event');
  await tab.sees('Event deleted.');
  expect(await tab.api.choicesOf('ana')).toEqual({ news: true });

  await tab.visit('purposes/news');
  await tab.fill({ 'Lifetime in days': '30' });
  await tab.press('Save purpose');
  await tab.sees('0 users would join the audience, and 1 user would leave it');
  expect((await tab.api.ok('GET', '/v1/metadata/purposes/news')).lifetime_days).toBeNull();
  await tab.press('Save anyway');
  await tab.sees('Purpose saved.');
});

test("the overview counts days in the reader's time zone, and remembers it", async () => {
  const tab = await ConsoleTab.signedIn(browser(), { timezoneId: 'UTC', locale: 'en-US' });
  const day = daysAgo(5).slice(0, 10);
  await tab.api.choose('ana', { news: true }, { created_at: `${day}T23:30:00Z` });
  const busyDay = async () => {
    const bar = tab.page.locator('.plot [title*=": 1 grant"]');
    return new Date(`${(await bar.getAttribute('title')).split(':')[0]} UTC`).toISOString().slice(0, 10);
  };
  await tab.follow('Overview');
  expect(await busyDay()).toBe(day);
  await tab.field('Time zone').selectOption('Asia/Tokyo');
  await tab.page.reload();
  expect(Date.parse(await busyDay()) - Date.parse(day)).toBe(86_400_000);
  expect(await textsOf(tab.page.locator('.totals > div'))).toEqual(['Grants 1', 'Left 0', 'Never agreed 0']);
});
