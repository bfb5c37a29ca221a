import { readFileSync } from 'node:fs';
import { reasonsOf } from '../audience/audience';
import { MAILCHIMP, zipOf } from '../imports/imports';
import { useChromium } from './chromium';
import { ConsoleTab, textsOf } from './console-driver';

const browser = useChromium();
const [ANA, BO, CY] = ['ana', 'bo', 'cy'].map((name) => `${name}@example.com`);

async function bring(name: string, content: string | Buffer) {
  const tab = await ConsoleTab.signedIn(browser());
  for (const id of [BO, CY]) await tab.api.choose(id, { news: true }, { created_at: '2022-01-01T00:00:00Z' });
  await tab.follow('Imports');
  await tab.field('File').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
  await tab.fill({ Purpose: 'news' });
  await tab.press('Read the file');
  return tab;
}

test('a marketer answers what is unclear, confirms what yes means, runs the import and undoes it', async () => {
  const tab = await bring(
    'crm.csv',
    `Name;E-Mail;Gesperrt;date\nAna;${ANA};nein;01/02/2024\nBo;${BO};ja;01/03/2024\nDi;<b>di</b>;ja;`,
  );
  await tab.sees('The file may hold subscribers');
  await tab.press('“Gesperrt” says it for each');
  await tab.press('The day comes first');
  await tab.sees(`${ANA}: subscribed on 1 February 2024`);
  await tab.page.reload();
  await tab.sees('It will subscribe 1 person, and unsubscribe 1 person.');
  expect(await tab.page.getByRole('button', { name: 'Run the import' }).isDisabled()).toBe(true);
  await tab.field('Under “Gesperrt”, yes means unsubscribed').check();
  await tab.press('Run the import');
  await tab.sees('Done');
  expect(await reasonsOf(tab.api, [ANA, BO])).toEqual(['granted', 'refused']);
  const download = await tab.download('Download the bad lines');
  expect(readFileSync(await download.path(), 'utf8')).toContain('<b>di</b>');

  await tab.press('Undo');
  await tab.sees('1 person would get mail again.');
  await tab.press('Undo import');
  await tab.sees('Undone');
  expect(await reasonsOf(tab.api, [ANA, BO])).toEqual(['no_choice', 'granted']);
});

test("Mailchimp's archive fills the do-not-contact list, where entries are looked up and lifted, and erasures land", async () => {
  const tab = await bring('export.zip', zipOf(MAILCHIMP));
  await tab.press('Run the import');
  await tab.sees('Done');
  await tab.visit(`users/${(await tab.api.user(BO)).id}`);
  await tab.press('Erase');
  await tab.fill({ 'Type “erase” to go on': 'erase' });
  await tab.press('Erase user');
  await tab.sees('User erased.');

  await tab.follow('Audience');
  await tab.fill({ 'User IDs': `Ana <${ANA}>, mailto:${ANA}\n${CY}; ${ANA.toUpperCase()}` });
  await tab.press('Check');
  await tab.sees('1 of 2 may be mailed.');

  await tab.follow('Do not contact');
  await tab.fill({ Address: 'example.org' });
  await tab.press('Add');
  await tab.sees('This must be one email address');
  await tab.press('Lift', tab.row(CY));
  await tab.press('Lift entry');
  await tab.sees('Entry lifted.');
  await tab.fill({ 'Look up an address': BO.toUpperCase() });
  await tab.press('Look up');
  expect(await textsOf(tab.row('Erased'))).toEqual([expect.stringMatching(/^Kept as a hash/)]);
  expect(await reasonsOf(tab.api, [CY])).toEqual(['granted']);
});
