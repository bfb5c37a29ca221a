import { readFileSync } from 'node:fs';
import { send } from '@assent/test-stack';
import { newPdf } from '../proofs/files';
import { useChromium } from './chromium';
import { ConsoleTab, MARKUP, textsOf } from './console-driver';

const browser = useChromium();
const PURPOSES = '/v1/metadata/purposes';

async function translate(tab: ConsoleTab, row: number, values: Record<string, string>) {
  const group = tab.page.getByRole('group', { name: `Translation ${row}` });
  for (const [label, value] of Object.entries(values)) await group.getByLabel(label, { exact: true }).fill(value);
}

test('creates a purpose, translates and rewords it, shows its versions, and deletes it', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const stored = () => tab.api.ok('GET', `${PURPOSES}/news?$translations=true`);
  await tab.follow('Purposes');
  await tab.sees('No purposes yet');
  await tab.follow('New purpose');
  await tab.fill({ ID: 'news', Name: MARKUP, Details: 'Once a week.', 'Lifetime in days': '365' });
  await tab.press('Add a language');
  await translate(tab, 2, { Language: 'French', Name: 'Actualités' });
  await tab.press('Create purpose');
  await tab.page.getByRole('alert').waitFor();
  await translate(tab, 2, { Language: 'fr' });
  await tab.press('Create purpose');
  await tab.sees('Version 1', tab.card('Versions'));
  expect(await stored()).toMatchObject({ description: { en: MARKUP, fr: 'Actualités' }, lifetime_days: 365 });

  await translate(tab, 1, { Details: 'Every day.' });
  await tab.press('Remove language', tab.page.getByRole('group', { name: 'Translation 2' }));
  await tab.field('This change needs new consent').check();
  await tab.press('Save purpose');
  await tab.sees('Version 2', tab.card('Versions'));
  expect((await stored()).description).toEqual({ en: MARKUP });
  await tab.press('fr');
  expect(await textsOf(tab.card('Versions').getByRole('listitem'))).toEqual([
    expect.stringMatching(/^Version 2 In force Needed new consent <img .* Every day\. .* [0-9a-f]{64}$/),
    expect.stringMatching(/^Version 1 en fr Actualités In force from/),
  ]);
  expect(await tab.page.locator('main img').count()).toBe(0);

  await tab.press('Delete');
  await tab.press('Delete purpose');
  await tab.sees('No purposes yet');
});

test('adds the IDs that are in use with a click each', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  const purposes = [{ id: 'newsletter', enabled: true, values: { topics: { value: 'bikes,boats' } } }];
  await api.choose('ana', {}, { consents: { purposes, vendors: { enabled: ['maps'] } } });
  await api.choose('ben', { newsletter: false, nwes: false });

  await tab.follow('Purposes');
  const inUse = tab.card('IDs in use');
  for (const id of ['newsletter', 'bikes', 'boats', 'maps']) {
    const row = inUse.getByRole('row').filter({ hasText: id });
    await tab.press('Add', row);
    await row.waitFor({ state: 'detached' });
  }
  expect(await textsOf(inUse.locator('tbody tr'))).toEqual(['nwes Purpose 1 Add']);
  await tab.page.getByRole('link', { name: 'newsletter' }).waitFor();
  expect((await api.ok('GET', '/v1/metadata/ids-in-use')).data).toMatchObject([{ id: 'nwes' }]);
});

test("a user's page shows names, the wording agreed to, a lapse, and proofs to download", async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  const texts = {
    description: { en: 'Newsletter', fr: 'Actualités' },
    details: { en: 'Weekly', fr: 'Chaque semaine' },
  };
  const { id } = await api.ok('POST', PURPOSES, { ...texts, namespaces: { custom: 'news' } });
  await api.ok('POST', '/v1/preferences', { id: 'p1', name: 'Topics', values: [{ id: 'v1', name: 'Cycling' }] });
  const file = newPdf(400_000);
  const purposes = [{ id: 'news', enabled: true, language: 'fr', values: { p1: { value: 'v1' } } }];
  const { user, proofs_id } = await api.choose('ana', {}, { consents: { purposes }, proofs: [file] });
  await api.ok('PATCH', `${PURPOSES}/${id}`, { details: { fr: 'Chaque jour' }, requires_new_consent: true });

  await tab.visit(`users/${user.id}`);
  await tab.sees('Cycling');
  expect(await textsOf(tab.card('Status').getByRole('listitem'))).toEqual([
    expect.stringMatching(/^Newsletter Grant lapsed Wording v1 Lapsed /),
    'Newsletter Topics Cycling',
  ]);
  await tab.press('Wording v1', tab.card('Status'));
  await tab.sees('The user saw it in French. The wording has changed since.');
  expect(await textsOf(tab.page.locator('blockquote'))).toEqual(['Actualités Chaque semaine']);
  await tab.press('Close');

  const download = await tab.download('Download proof PDF');
  expect(download.suggestedFilename()).toBe(proofs_id[0]);
  expect(readFileSync(await download.path(), 'base64') === file.split(',')[1]).toBe(true);

  await api.choose('ana', { news: true });
  await tab.page.reload();
  await tab.sees('Cycling');
  expect((await textsOf(tab.page.locator('.entry')))[0]).toMatch(/Newsletter Granted Wording v2/);
});

test('the link builder offers the purposes, and its link withdraws a grant made under another ID', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const { api } = tab;
  await api.ok('POST', PURPOSES, { description: 'Newsletter', details: '', namespaces: { custom: 'news' } });
  await api.choose('ana', { news: true });

  await tab.follow('Links');
  await tab.fill({ 'Organization user ID': 'ana' });
  await tab.field('From the catalogue').selectOption({ label: 'Newsletter' });
  await tab.press('Create link');
  await send('GET', await tab.copy('Link'));
  expect((await api.choicesOf('ana')).news).toBe(false);

  await tab.visit(`users/${(await api.user('ana')).id}`);
  await tab.sees('was granted');
  expect(await textsOf(tab.card('Status').getByRole('listitem'))).toEqual(['Newsletter Refused Wording v1']);
});
