import { Environment } from '@assent/settings';
import { MailSettings } from './mail-settings';
import { troubleOf } from './reply.rules';

test.each([
  ['RCPT TO', '550 5.1.1 <a@example.com>: Recipient address rejected: User unknown', 'recipient'],
  ['RCPT TO', '550-5.2.1 The email account that you tried to reach is disabled', 'recipient'],
  ['RCPT TO', '556 5.1.10 Null MX', 'recipient'],
  ['RCPT TO', '550 No such user <spam-author@example.com>', 'recipient'],
  ['RCPT TO', '550 5.5.0 Requested action not taken: mailbox unavailable', 'recipient'],
  ['RCPT TO', '550 5.7.1 Blocked by policy', 'content'],
  ['RCPT TO', '550 5.1.8 Bad sender address', 'content'],
  ['RCPT TO', '550 5.1.0 Sender address rejected: User unknown', 'content'],
  ['RCPT TO', '552 5.2.2 Mailbox full', 'content'],
  ['RCPT TO', '550 No', 'content'],
  ['DATA', '550 5.1.1 User unknown', 'content'],
  ['MAIL FROM', '553 5.1.1 No such user', 'content'],
  ['RCPT TO', '450 4.1.1 User unknown, for now', 'later'],
  ['DATA', '451 4.7.1 Greylisted', 'later'],
  ['MAIL FROM', '530 5.7.0 Authentication required', 'credentials'],
  ['RCPT TO', '554 5.7.1 Relay access denied', 'credentials'],
  ['AUTH PLAIN', '535 5.7.8 Wrong password', 'credentials'],
  ['CONN', '554 No service', 'connection'],
  ['STARTTLS', '502 Not implemented', 'connection'],
])('%s answered with "%s" is about: %s', (command, response, expected) => {
  expect(troubleOf({ command, response, responseCode: Number(response.slice(0, 3)) })).toBe(expected);
});

const settingsOf = (ASSENT_SMTP_URL, ASSENT_MAIL_FROM = 'a@example.com') =>
  new MailSettings(new Environment({ ASSENT_SMTP_URL, ASSENT_MAIL_FROM }));

test.each([
  ['smtp://mail.example.com:587', 'true'],
  ['smtp://mail.example.com?requireTLS=false', 'false'],
  ['smtp://127.0.0.1:1025', 'false'],
  ['smtp://127.0.0.1.example.com', 'true'],
])('%s requires STARTTLS: %s', (url, expected) => {
  expect(new URL(settingsOf(url).server.url).searchParams.get('requireTLS')).toBe(expected);
});

test('a wrong setting is named, and its password is not', () => {
  expect(() => settingsOf('http://me:hunter2@example.com')).toThrow(/^ASSENT_SMTP_URL(?!.*hunter2)/);
  expect(() => settingsOf('smtp://localhost', '')).toThrow('ASSENT_MAIL_FROM is not set');
  expect(() => settingsOf('smtp://localhost', 'a@example.com, b@example.com')).toThrow('ASSENT_MAIL_FROM must');
});
