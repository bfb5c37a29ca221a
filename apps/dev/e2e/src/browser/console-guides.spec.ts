// The steps of the guides by job, each with no more rights than its page tells the reader to ask for.
import { readFileSync } from 'node:fs';
import { runAssent, send } from '@assent/test-stack';
import { reasonsOf } from '../audience/audience';
import { newPdf } from '../proofs/files';
import { Staff } from '../support/staff';
import { useChromium } from './chromium';
import { ConsoleTab } from './console-driver';

const browser = useChromium();
let staff: Staff;
beforeAll(async () => {
  staff = await Staff.start();
});
afterAll(() => staff?.stop());

async function withRole(role: string) {
  await staff.invite(role, role);
  const tab = await ConsoleTab.open(browser(), {}, staff.owner);
  await tab.passProvider(role);
  return tab;
}

async function withScopes(scopes: string[]) {
  const tab = await ConsoleTab.open(browser());
  const { credentials } = await tab.api.withScopes(...scopes);
  await tab.signIn(credentials.api_key, credentials.api_secret);
  return tab;
}

const savedBy = async (tab: ConsoleTab, button: string) => (await tab.download(button)).path();

async function addPurpose(tab: ConsoleTab, values: Record<string, string>) {
  await tab.follow('Purposes');
  await tab.follow('New purpose');
  await tab.fill(values);
  await tab.press('Create purpose');
  await tab.sees('Version 1', tab.card('Versions'));
}

test.each([
  ['the role', () => withRole('marketer')],
  ['a key', () => withScopes(['read', 'write', 'manage'])],
])('a marketer with %s sets up, brings a list, sends a mailing and sees who left', async (_how, signIn) => {
  const tab = await signIn();
  await addPurpose(tab, { ID: 'news', Name: 'Newsletter', Details: 'Once a week.' });
  await tab.follow('Link pages');
  await tab.fill({ Colour: '#0b6e4f', 'Privacy policy': 'https://example.com/privacy' });
  await tab.press('Save link pages');
  await tab.sees('Link pages saved.');

  await tab.follow('Imports');
  const buffer = Buffer.from(
    'email,status,date\nana@example.com,subscribed,2024-03-25\nbo@example.com,unsubscribed,2024-03-26',
  );
  await tab.field('File').setInputFiles({ name: 'list.csv', mimeType: 'text/csv', buffer });
  await tab.field('Purpose').selectOption('news');
  await tab.press('Read the file');
  await tab.press('Run the import');
  await tab.sees('Done');

  await tab.follow('Forms');
  await tab.follow('New form');
  await tab.fill({ Name: 'Footer', 'Purposes to list': 'news' });
  await tab.press('Create form');
  expect(await tab.copy('HTML for your site')).toContain('Once a week.');

  await tab.follow('Audience');
  await tab.fill({ 'User IDs': 'bo@example.com' });
  await tab.press('Check');
  await tab.sees('Refused', tab.card('Check before a send'));
  for (const box of ['Add unsubscribe links', 'Add preference links']) await tab.field(box).check();
  const [link] = /http[^",]+/.exec(readFileSync(await savedBy(tab, 'Download'), 'utf8'));
  await send('GET', link);
  expect(await reasonsOf(tab.api, ['ana@example.com'])).toEqual(['refused']);
  await tab.field('Who').selectOption({ label: 'Must not be mailed' });
  expect(readFileSync(await savedBy(tab, 'Download'), 'utf8')).toMatch(/ana@[^]*bo@/);

  await tab.follow('Overview');
  await tab.sees('1 left', tab.card('By source'));
});

test('a privacy officer sets up, shows that someone had agreed, gives them their data, erases them and checks the audit list', async () => {
  const tab = await withRole('privacy_officer');
  await addPurpose(tab, { ID: 'offers', Name: 'Offers', Details: 'Sales.', 'Lifetime in days': '730' });
  await staff.owner.choose('cy@example.com', { offers: true }, { proofs: [newPdf(1000)] });
  await tab.fill({ Details: "Sales, and our partners'." });
  await tab.field('This change needs new consent').check();
  await tab.press('Save purpose');
  await tab.sees('0 users would join the audience, and 1 user would leave it.');
  await tab.press('Save anyway');
  await tab.sees('Version 2', tab.card('Versions'));

  await tab.follow('Users');
  await tab.fill({ 'Find a user': 'Cy@example.com' });
  await tab.press('Find');
  await tab.fill({ 'As of': new Date().toISOString().slice(0, 10) });
  await tab.press('Wording v1', tab.card('Status'));
  await tab.sees('Sales.', tab.page.getByRole('dialog'));
  await tab.press('Close');
  expect(readFileSync(await savedBy(tab, 'Download proof PDF'), 'latin1')).toMatch(/^%PDF/);
  expect(readFileSync(await savedBy(tab, 'Download data'), 'utf8')).toContain('cy@example.com');
  await tab.sees('Downloaded their data', tab.card('Who looked'));

  await tab.follow('Receipt');
  const receipt = await savedBy(tab, 'Download receipt');
  const key = await tab
    .card('Proof')
    .getByText(/^assent\/\S+\+\w{8}\+/)
    .innerText();
  expect(await runAssent(['verify', receipt, '--key', key])).toMatchObject({ code: 0 });

  await tab.page.goBack();
  await tab.press('Erase');
  await tab.field('Keep them on the do-not-contact list').check();
  await tab.fill({ 'Type “erase” to go on': 'erase' });
  await tab.press('Erase user');
  await tab.field('Find a user').waitFor();
  await tab.follow('Audit');
  await tab.sees('privacy_officer@acme.example', tab.row('Erased a user'));
  expect(await staff.owner.ok('GET', '/v1/suppressions/cy@example.com')).toMatchObject({
    address: null,
    reason: 'erased',
  });
});
