import { isMailAddress } from '@assent/contracts';
import { maySendFrom } from '../brands/sender-domains.rules';
import { mailboxOf } from './mailbox.rules';

test.each([
  ['Ana+news@Example.com', 'ana@example.com'],
  ['a.n.a+1@googlemail.com', 'ana@gmail.com'],
  ['a.na@bücher.example', 'a.na@xn--bcher-kva.example'],
  ['+1@example.com', '+1@example.com'],
])('%s is the mailbox %s', (address, mailbox) => expect(mailboxOf(address)).toBe(mailbox));

test.each(["o'brien@example.ie", 'a+b@bücher.example', 'A_1@sub.Example.com'])('%s can be mailed', (text) =>
  expect(isMailAddress(text)).toBe(true),
);

test.each([
  ...[
    'a@example.com,b@example.com',
    'a@example.com b@example.com',
    'a@example.com\r\nBcc: b@example.com',
    'Ana <a@example.com>',
  ],
  ...[
    '"a,b"@example.com',
    'a%b.example@example.com',
    '=?utf-8?q?b=40c?=@example.com',
    'a@example.com/x',
    'a@[127.0.0.1]',
  ],
  ...['a@127.0.0.1', 'a@localhost', 'a..b@example.com', `${'a'.repeat(65)}@example.com`, '@example.com', ''],
])('%j cannot', (text) => expect(isMailAddress(text)).toBe(false));

test.each([
  ['acme', 'Daily <a@Shared.example>', true],
  ['acme', 'a@news.acme.example', true],
  ['acme', 'a@notacme.example', false],
  ['other', 'a@news.acme.example', false],
  ['other', '"a@shared.example" <a@else.example>', false],
])('%s may send from %s: %s', (organization, sender, expected) => {
  expect(maySendFrom(['shared.example', 'acme=*.acme.example'], organization, sender)).toBe(expected);
});
