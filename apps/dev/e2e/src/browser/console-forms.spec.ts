import { addCatalogue } from '../links/pages';
import { mailsWith } from '../mail/mail';
import { stoppedAfterTest } from '../support';
import { useChromium } from './chromium';
import { ConsoleTab } from './console-driver';

const browser = useChromium();

test('a publisher makes a brand and a form, and a reader without JavaScript signs up on their site and confirms', async () => {
  const tab = await ConsoleTab.signedIn(browser());
  const preview = tab.page.frameLocator('iframe');
  await addCatalogue(tab.api);
  await tab.follow('Brands');
  await tab.press('New brand');
  await tab.fill({ Name: 'The Daily' });
  await tab.press('Create brand');
  await tab.field('Page').selectOption('confirmation_mail');
  await tab.fill({ Sender: 'not an address', Subject: 'One more step at {organization}' });
  await tab.press('Save brand');
  await tab.sees('This must be one address');
  await tab.fill({ Sender: 'hi@daily.example' });
  await tab.press('Save brand');
  await tab.sees('Brand saved.');
  await tab.sees('One more step at The Daily', tab.card('Preview'));
  await tab.press('Send me a test');
  await tab.fill({ 'Your address': 'me@example.com' });
  await tab.press('Send test');
  await tab.sees('Test queued.');

  await tab.follow('Forms');
  await tab.follow('New form');
  await tab.field('Brand').selectOption({ label: 'The Daily' });
  await tab.fill({ Name: 'Footer', 'Purposes to list': 'letter\noffers' });
  await preview.getByText('Sales and discounts.').waitFor();
  await tab.press('Create form');
  const html = await tab.copy('HTML for your site');

  const context = await browser().newContext({ javaScriptEnabled: false, viewport: { width: 360, height: 740 } });
  stoppedAfterTest({ stop: () => context.close() });
  const reader = await context.newPage();
  await reader.setContent(html);
  await reader.getByLabel('Email address').fill('ana@example.com');
  await reader.getByRole('button', { name: 'Sign up' }).click();
  await reader.getByText('Tick at least one box.').waitFor();
  await reader.getByLabel('Newsletter').check();
  await reader.getByRole('button', { name: 'Sign up' }).click();
  await reader.getByRole('heading', { name: 'Check your inbox' }).waitFor();

  await mailsWith(tab.api, 'outbox', 2);
  await tab.visit('forms');
  await tab.sees('ana@example.com', tab.card('Pending sign-ups'));
  await tab.follow('Mail');
  await tab.sees('Not sent: in the outbox', tab.row('ana@example.com'));
  await tab.press('Read', tab.row('ana@example.com'));
  await reader.goto(await tab.page.getByRole('link', { name: 'Open its link' }).getAttribute('href'));
  await tab.press('Close');
  await reader.getByRole('button', { name: 'Confirm' }).click();
  await reader.getByText('Subscribed').waitFor();

  await tab.follow('Overview');
  await tab.sees('100% confirm', tab.card('Sign-ups'));
  await tab.visit(`users/${(await tab.api.user('ana@example.com')).id}/receipt`);
  await tab.sees('One more step at The Daily', tab.card('Confirmation mails'));
});
