import { createHmac } from 'node:crypto';
import { READERS } from '../bounce-sources/notifications.rules';
import { brevo } from './brevo';
import { mailchimp } from './mailchimp';

const kindsIn = ({ webhook }, body: string) => webhook.noticesIn(Buffer.from(body), '7').map(({ kind }) => kind);

test.each([
  ['type=unsubscribe&data[action]=unsub&data[reason]=manual', ['unsubscribed']],
  ['type=unsubscribe&data[action]=unsub&data[reason]=abuse', ['unsubscribed', 'complaint']],
  ['type=unsubscribe&data[action]=delete', []],
  ['type=unsubscribe&data[list_id]=8', []],
  ['type=cleaned&data[reason]=hard', ['bounce']],
  ['type=cleaned&data[reason]=abuse', ['complaint']],
  ['type=profile', []],
  ['type=constructor', []],
])('Mailchimp: %s', (body, kinds) => {
  expect(kindsIn(mailchimp, `${body}&data[email]=ana@example.com`)).toEqual(kinds);
});

test("Mailchimp's signature holds for five minutes", () => {
  const headers = {
    'x-mailchimp-signature': `t=1000,v1=${createHmac('sha256', 'key').update('1000.a=b').digest('hex')}`,
  };
  const isGenuineAt = (seconds) =>
    mailchimp.webhook.isGenuine({ headers, body: Buffer.from('a=b') }, 'key', seconds * 1000);
  expect([1300, 1301].map(isGenuineAt)).toEqual([true, false]);
});

test.each([
  [{ event: 'unsubscribe', list_id: [3, 7] }, ['unsubscribed']],
  [{ event: 'unsubscribed' }, ['unsubscribed']],
  [{ event: 'unsubscribe', list_id: [3] }, ['changed']],
  [{ event: 'hard_bounce' }, ['bounce']],
  [{ event: 'soft_bounce' }, []],
  [{ event: 'contact_updated', email: undefined, content: [{ email: 'ana@example.com' }, null] }, ['changed']],
  [{ event: 'spam', email: 5 }, []],
])('Brevo: %j', (event, kinds) => {
  expect(kindsIn(brevo, JSON.stringify({ email: 'ana@example.com', ...event }))).toEqual(kinds);
});

const recipients = [{ emailAddress: 'ana@example.com' }];

test.each([
  ['ses', { eventType: 'Bounce', bounce: { bounceType: 'Permanent', bouncedRecipients: recipients } }, ['bounce']],
  ['ses', { notificationType: 'Bounce', bounce: { bounceType: 'Transient', bouncedRecipients: recipients } }, []],
  ['ses', { notificationType: 'Complaint', complaint: { complainedRecipients: recipients } }, ['complaint']],
  [
    'ses',
    { eventType: 'Complaint', complaint: { complainedRecipients: recipients, complaintFeedbackType: 'not-spam' } },
    [],
  ],
  ['ses', { Message: 'Successfully validated SNS topic' }, []],
  ['sendgrid', [{ event: 'bounce', type: 'bounce', email: 'ana@example.com' }, null], ['bounce']],
  ['sendgrid', [{ event: 'bounce', type: 'blocked', email: 'ana@example.com' }], []],
])('%s: %j', (type, json, reasons) => {
  expect(READERS[type](json).bounces.map(({ reason }) => reason)).toEqual(reasons);
});

test("only Amazon's own URL is offered for confirming a subscription", () => {
  const urls = ['https://sns.eu-west-1.amazonaws.com/?Token=1', 'https://sns.eu-west-1.amazonaws.com.example/'];
  const shown = urls.map(
    (SubscribeURL) => READERS.ses({ Type: 'SubscriptionConfirmation', SubscribeURL }).subscribeUrl,
  );
  expect(shown).toEqual([urls[0], undefined]);
});
