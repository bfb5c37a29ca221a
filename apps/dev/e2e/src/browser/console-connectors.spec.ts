import { Brevo, waitFor } from '@assent/test-stack';
import { stoppedAfterTest } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab } from './console-driver';

const browser = useChromium();

test('a list is connected, previewed and switched on, and a revoked key is replaced', async () => {
  const tool = stoppedAfterTest(await new Brevo().start());
  const tab = await ConsoleTab.signedIn(browser());
  const { page, api } = tab;
  await api.choose('ana@example.com', { news: true });
  await api.choose('bo@example.com', { news: false });
  for (const name of ['bo', 'cy']) tool.signUp(`${name}@example.com`);

  await tab.follow('Mail tools');
  await tab.follow('Connect a list');
  await tab.field('Tool').selectOption('Brevo');
  await tab.sees('blocklist covers every list');
  await tab.fill({ Key: 'wrong', URL: tool.settings.base_url });
  await tab.press('Find its lists');
  await tab.sees('Brevo refuses the key');
  await tab.fill({ Key: tool.apiKey });
  await tab.press('Find its lists');
  await tab.fill({ Purpose: 'news' });
  await tab.press('See what would change');

  await tab.sees('Unsubscribe there');
  await page.reload();
  await tab.sees('Must not be mailed', tab.row('bo@example.com'));
  expect(tool.writes).toBe(0);
  await tab.press('Switch on');
  await tab.sees('Of 2 subscribers, this unsubscribes 1. It subscribes 1');
  await tab.press('Approve and switch on');
  await tab.row('bo@example.com').waitFor({ state: 'detached' });
  await tab.sees('Only reported', tab.row('cy@example.com'));
  await waitFor('the repair', () => tool.mails('ana@example.com') && !tool.mails('bo@example.com'));

  tool.apiKey = 'another';
  await api.choose('ana@example.com', { news: false });
  await tab.sees('Key refused');
  await tab.fill({ 'New key': tool.apiKey });
  await tab.press('Save');
  await waitFor('the refusal', () => !tool.mails('ana@example.com'));
  await tab.press('Delete');
  await tab.press('Delete connector');
  await tab.sees('No connectors yet');

  await tab.press('Add SendGrid');
  expect(await tab.copy('Secret URL')).toContain('/v1/bounce-sources/');
  await tab.press('Done');
  await tab.sees('Nothing yet', tab.row('SendGrid'));
});
