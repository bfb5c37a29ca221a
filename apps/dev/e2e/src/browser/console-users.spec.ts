import { readFileSync } from 'node:fs';
import { eventWith, send } from '@assent/test-stack';
import { addPurpose } from '../catalogue/catalogue';
import { keyOf, verifyReceipt } from '../evidence/evidence';
import { eventsPath, times, userPath } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab, MARKUP, textsOf } from './console-driver';

const browser = useChromium();

async function find(tab: ConsoleTab, id: string) {
  await tab.visit('users');
  await tab.fill({ 'Find a user': id });
  await tab.press('Find');
}

const statusOn = (tab: ConsoleTab) => textsOf(tab.card('Status').getByRole('listitem'));

test('shows what changed and by which channel, and confirms a pending event', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  await api.choose('crm-77', { newsletter: true, ads: true });
  const { id } = await api.choose('crm-77', { ads: true });
  await api.ok('PATCH', eventsPath('crm-77', `/${id}?$disable_integrations=true`), eventWith({ ads: false }));
  await send('GET', (await api.createLink('crm-77', { newsletter: false })).url);
  await api.choose('crm-77', { sale: true }, { regulation: 'cpra', status: 'pending_approval' });

  await find(tab, ' crm-77 ');
  expect(await statusOn(tab)).toEqual(['ads Refused', 'newsletter Refused']);
  expect(await textsOf(tab.page.locator('.entry'))).toEqual([
    expect.stringMatching(/^API CPRA Pending .* No choice changed.* sale Granted/),
    expect.stringMatching(/^Link GDPR .* newsletter was granted Refused/),
    expect.stringMatching(/^API Edited GDPR No webhooks .* ads was granted Refused/),
    expect.stringMatching(/^API GDPR .* Renewed: ads Granted/),
    expect.stringMatching(/^API GDPR .* ads Granted newsletter Granted/),
  ]);

  await tab.press('Confirm');
  await tab.press('Confirm event');
  await tab.press('CPRA');
  expect(await statusOn(tab)).toEqual(['sale Granted']);
  expect(await api.choicesOf('crm-77', 'cpra')).toEqual({ sale: true });
});

test('shows the status as of a day, and a receipt that prints without the menu and verifies once downloaded', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api, page } = tab;
  await addPurpose(api, 'news', { description: 'Newsletter', details: { en: 'Weekly', de: MARKUP } });
  await api.choose('crm-77', { news: true }, { created_at: '2024-06-01T12:00:00Z' });
  await api.choose('crm-77', { news: false }, { language: 'de' });

  await find(tab, 'crm-77');
  await tab.sees(/is dated .*2024/);
  await tab.fill({ 'As of': '2024-06-02' });
  await tab.sees('Granted', tab.card('Status'));

  await tab.follow('Receipt');
  expect(await textsOf(tab.row('Withdrawn'))).toEqual([
    expect.stringMatching(/^Newsletter .* UTC API key .* Version 1$/),
  ]);
  expect(await textsOf(tab.card('Wording').locator('blockquote'))).toEqual([MARKUP]);
  const download = await tab.download('Download receipt');
  const saved = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect(verifyReceipt(saved, await keyOf(api)).entries).toHaveLength(2);
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('nav, button').filter({ visible: true }).count()).toBe(0);
});

test('shows markup in IDs and metadata as text, and erases only after confirmation', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const user = { id: `device ${MARKUP}`, organization_user_id: MARKUP, metadata: { [MARKUP]: '<b>gold</b>' } };
  await tab.api.choose(MARKUP, { '<i>ads</i>': true }, { user, delegate: { id: MARKUP } });

  await find(tab, 'nobody');
  await tab.sees('No user has this ID');
  await find(tab, user.id);
  expect(await statusOn(tab)).toEqual(['<i>ads</i> Granted']);
  expect(await textsOf(tab.page.locator('h1'))).toEqual([MARKUP]);
  await tab.sees('<b>gold</b>');
  await tab.page.getByText('Whole entry').click();
  await tab.sees('"delegate"');
  await tab.press('Erase');
  expect(await tab.page.locator('main :is(img, b, i)').count()).toBe(0);

  expect(await tab.page.getByRole('button', { name: 'Erase user' }).isDisabled()).toBe(true);
  await tab.fill({ 'Type “erase” to go on': 'erase' });
  await tab.press('Erase user');
  await tab.sees('No users yet');
  expect((await tab.api.send('GET', userPath(MARKUP))).status).toBe(404);
});

test("pages through users and a long history, and downloads events beyond the API's first page", async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api, page } = tab;
  await times(20, (index) => api.choose(`crm-${index}`, { ads: true }));
  // The API cuts a page at 768 KB, so these take two.
  const metadata = { padding: 'x'.repeat(40_000) };
  for (let index = 0; index < 25; index++)
    await api.choose('crm-77', { [`topic-${index}`]: true }, { metadata, regulation: index ? 'gdpr' : 'lgpd' });

  await page.reload();
  await tab.press('Next');
  await tab.follow('crm-77');
  await tab.sees('Page 1');
  expect((await textsOf(page.locator('.entry')))[0]).toContain('topic-24');
  await tab.press('Next');
  await tab.sees('topic-0', tab.card('Timeline'));
  expect((await textsOf(page.locator('.entry'))).at(-1)).toContain('topic-0');

  const download = await tab.download('Download data');
  const { user, status, events, history } = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect([download.suggestedFilename(), user.organization_user_id]).toEqual(['assent-crm-77.json', 'crm-77']);
  expect([events, history, status.gdpr.purposes, status.lgpd.purposes].map(({ length }) => length)).toEqual([
    25, 25, 24, 1,
  ]);
});

test("decodes a user's consent string into named choices and a map of all its bits", async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api, page } = tab;
  await api.choose('crm-77', { ads: true });
  const dcsPath = '/v1/consents/users/crm-77/dcs?$by_organization_user_id=true';
  // The first encoding gives `ads` the number 1.
  await api.ok('GET', dcsPath);
  await api.choose('crm-77', { [MARKUP]: false });
  const { consent_string: core } = await api.ok('GET', dcsPath);

  await tab.follow('Consent strings');
  await tab.fill({ 'Consent string': core.slice(0, 30) });
  await tab.press('Decode');
  await tab.sees('ends too early');
  await tab.fill({ 'Consent string': `theme=dark; didomi_dcs=${core}.device-1.crm-77~signature` });
  await tab.press('Decode');

  expect(await textsOf(tab.card('Choices').getByRole('listitem'))).toEqual(['1 ads Granted', `2 ${MARKUP} Refused`]);
  await tab.sees('Not verified', tab.card('Details'));
  expect(await textsOf(tab.row('User ID'))).toEqual(['2 User ID UUID 6 128']);
  const drawn = await page
    .locator('.bits > span')
    .evaluateAll((fields) => fields.map((field) => field.lastChild.textContent));
  const bits = [...Buffer.from(core, 'base64url')].map((byte) => byte.toString(2).padStart(8, '0'));
  expect(drawn.join('')).toBe(bits.join(''));
});
