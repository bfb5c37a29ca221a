import { Table } from '@assent/csv';
import { eventFor, inPlainWords, subjectOf } from './list-events.rules';
import { ListReader } from './list-reader.rules';
import { Sheet } from './sheet.rules';

function read(text: string, { name = '-', isInArchive = false, ...options }: Record<string, unknown> = {}) {
  const table = Table.read(text, options.column as string, { orAddresses: !options.column });
  const sheet = new Sheet(table, { purpose: ['news'], ...options }, name as string, isInArchive as boolean);
  const [reader, entries] = [new ListReader(sheet), []];
  table.forEach((row) => entries.push(...reader.read(row)));
  return { entries, notes: sheet.description.notes };
}

const day = (ms: number) => new Date(ms).toISOString().slice(0, 10);
const summary = (text: string, options = {}) =>
  read(text, options).entries.map(({ id, enabled, date, suppress, optInMs, problem }) => {
    if (problem) return `${id} bad: ${problem.message}`;
    const choice = enabled !== undefined && `${enabled ? 'yes' : 'no'} ${date ? day(date.ms) : 'now'}`;
    return [id, choice, suppress, optInMs && `after ${day(optInMs)}`].filter(Boolean).join(' ');
  });

const LISTMONK =
  'uuid,email,attributes,status,created_at,updated_at\n1,a,"{""x"": 1}",enabled,2020-01-01 10:00:00.1 +0000 UTC,2021-01-01 10:00:00 +0000 UTC\n2,b,{},blocklisted,2020-01-01 10:00:00 +0000 UTC,2021-01-01 10:00:00 +0100 CET';

// prettier-ignore
test.each([
  ["Mailchimp's subscribed file", '"Email Address",OPTIN_TIME,CONFIRM_TIME,LAST_CHANGED\na,,"2020-01-02 10:00:00","2024-01-01 10:00:00"\nb,"2020-01-01 10:00:00",,', { status: 'subscribed' }, ['a yes 2020-01-02', 'b yes 2020-01-01']],
  ['the same in its archive, with a field of the sender', 'Email Address,Status,OPTIN_TIME\na,VIP,2020-01-01', { name: 'subscribed_members_export_1.csv', isInArchive: true }, ['a yes 2020-01-01']],
  ["Mailchimp's unsubscribed file, whatever the flags say", 'Email Address,OPTIN_TIME,UNSUB_TIME\na,2020-01-01 10:00:00,2021-01-01 10:00:00', { status: 'subscribed', date_column: 'OPTIN_TIME' }, ['a no 2021-01-01 after 2020-01-01']],
  ["or the sender's own status", 'Email Address,Status,OPTIN_TIME,UNSUB_TIME\na,Active,2020-01-01,2021-01-01\nb,VIP,,2021-01-01', {}, ['a no 2021-01-01 after 2020-01-01', 'b no 2021-01-01']],
  ["Mailchimp's cleaned file", 'Email Address,OPTIN_TIME,CLEAN_TIME\na,2020-01-01,2021-01-01', {}, ['a bounce']],
  ["Mailchimp's nonsubscribed file", 'Email Address,First Name\na,Ana', { name: 'x/nonsubscribed_members_export_1.csv' }, ['a']],
  ['Brevo', 'EMAIL;EMAIL_BLACKLISTED;SMS_BLACKLISTED;ADDED_TIME;MODIFIED_TIME\na;Yes;No;01-02-2020;03-04-2021\nb;No;Yes;01-02-2020;03-04-2021', {}, ['a no 2021-04-03', 'b yes 2020-02-01']],
  ['Brevo with channels', "EMAIL;ADDED_TIME;_SUBSCRIBED;_BLOCKLISTED\na;2020-01-01;['email_marketing'];['sms']\nb;2020-01-01;;['email_marketing']\nc;2020-01-01;;", {}, ['a yes 2020-01-01', 'b no now', 'c']],
  ["listmonk's confirmed subscribers", LISTMONK, { status: 'subscribed' }, ['a yes 2020-01-01', 'b no 2021-01-01']],
  ["listmonk's unsubscribed ones, whose dates are of something else", LISTMONK, { status: 'unsubscribed' }, ['a no now', 'b no now']],
  ['Klaviyo', 'Email,Email Marketing Consent,Email Marketing Consent Timestamp,Email Suppressions\na,SUBSCRIBED,2020-01-01,[]\nb,SUBSCRIBED,2020-01-01,"[{""reason"":""HARD_BOUNCE""}]"\nc,NEVER_SUBSCRIBED,,[]\nd,UNSUBSCRIBED,2021-01-01,[]', {}, ['a yes 2020-01-01', 'b bounce', 'c', 'd no 2021-01-01']],
  ['HubSpot', 'Email,Marketing contact status,Unsubscribed from all email,Email hard bounce reason\na,Marketing contact,,\nb,Marketing contact,true,\nc,Marketing contact,,UNKNOWN_USER', { status: 'subscribed', date: '2020-01-01' }, ['a yes 2020-01-01', 'b no now', 'c bounce']],
  ['Salesforce', 'Email,HasOptedOutOfEmail,IsEmailBounced,DoNotCall,LastModifiedDate\na,0,0,1,2024-02-01T09:00:00.000+0000\nb,1,0,0,2024-02-02T09:00:00.000+0000\nc,0,1,0,', { status_column: 'HasOptedOutOfEmail', date_column: 'LastModifiedDate' }, ['a yes 2024-02-01', 'b no 2024-02-02', 'c bounce']],
  ['Ghost', 'email,subscribed_to_emails,created_at,deleted_at\na,true,2020-01-01,\nb,false,2020-01-01,\nc,true,2020-01-01,2021-01-01', {}, ['a yes 2020-01-01', 'b no now', 'c no 2021-01-01']],
  ["SendGrid's bounces and blocks", 'status,reason,email,created\n5.1.1,unknown,a,1600000000\n4.2.2,full,b,1600000000', {}, ['a bounce', 'b']],
  ['a blocklist beside an opt-in', 'email,opt_in,blocklisted,date\na,yes,true,2020-01-01', { status_column: 'opt_in' }, ['a no 2020-01-01']],
  ['a flag that overrides a status, and has no date', 'email,status,do_not_email,created_at\na,active,x,2020-01-01', { date_column: 'created_at' }, ['a no now']],
  ['a date of leaving beside a status', 'email,status,created_at,unsubscribed_at\na,active,2023-01-05,NULL\nb,active,2023-01-06,2024-03-01', { date_column: 'created_at' }, ['a yes 2023-01-05', 'b no 2024-03-01']],
  ['two dates', 'email,status,subscribed_at,unsubscribed_at\na,unsubscribed,2021-01-06,2024-03-01\nb,unsubscribed,2021-01-06,', { date_column: 'subscribed_at' }, ['a no 2024-03-01 after 2021-01-06', 'b no now after 2021-01-06']],
  ['two dates that are named', 'email,status,x,y\na,yes,2021-01-06,\nb,no,2021-01-06,2022-01-01', { grant_date_column: 'x', refusal_date_column: 'y' }, ['a yes 2021-01-06', 'b no 2022-01-01 after 2021-01-06']],
  ['a second status', 'email,status,Email Status,date\na,active,unsubscribed,2020-01-01\nb,active,unconfirmed,2020-01-01\nc,complained,,', {}, ['a no 2020-01-01', 'b', 'c no now complaint']],
  ['one list among several', 'email,news,offers,newsletter,date\na,subscribed,unsubscribed,no,2020-01-01', { status_column: 'news' }, ['a yes 2020-01-01']],
  ['a column that is heeded, and one that is not', 'email,tag,cancelled\na,unsubscribed,\nb,vip,yes', { status: 'subscribed', date: '2020-01-01', heed_column: ['tag'], ignore_column: ['cancelled'] }, ['a no now', 'b yes 2020-01-01']],
  ['any case, and rows with no choice', 'email,s,date\na, YES ,2020-01-01\nb,0,\nc,Opted Out,\nd,Non-subscribed,\ne,="1",2020-01-01', { status_column: 'S' }, ['a yes 2020-01-01', 'b no now', 'c no now', 'd', 'e yes 2020-01-01']],
  ['a heading that is explained', 'email,XQ,date\na,ja,\nb,nein,2020-01-01', { status_column: 'xq', yes_means: 'unsubscribed' }, ['a no now', 'b yes 2020-01-01']],
  ['mapped statuses', 'email,status,date\na,VIP,2020-01-01\nb,,\nc,a=b,', { status_map: ['vip=subscribed,=skip', 'a=b=no'] }, ['a yes 2020-01-01', 'b', 'c no now']],
  ["Assent's audience", 'email,chosen_at,unsubscribe_url,list_unsubscribe\na,2020-01-01T10:00:00.000Z,https://x.example/u,<https://x.example/u>', { status: 'subscribed' }, ['a yes 2020-01-01']],
  ["Assent's suppression list", 'email,chosen_at,reason\na,2020-01-01T10:00:00.000Z,refused\nb,2020-01-01T10:00:00.000Z,suppressed', {}, ['a no 2020-01-01', 'b manual']],
  ['refusals alone', 'email,name\na,Ana', {}, ['a no now']],
  ['addresses with no header', 'a@example.com\nb@example.com', {}, ['a@example.com no now', 'b@example.com no now']],
  ['addresses under any heading', 'Name;Courriel\nAna;a@example.com', {}, ['a@example.com no now']],
  ['opt-outs as typed', 'email\n"a@example.com; b@example.com"\nc@example.com.\n@example.com', {}, ['a@example.com no now', 'b@example.com no now', expect.stringMatching(/bad: .* is not an email address/), expect.stringMatching(/bad: .* whole domain/)]],
  ['a do-not-contact list', 'email,status\n@example.com,active\nnobody,', { suppress: 'manual' }, ['@example.com manual', expect.stringContaining('not an email address')]],
  ['someone who left and came back', 'email,status,subscribed_at,unsubscribed_at\na,active,2024-01-01,2022-01-01', {}, [expect.stringContaining('"unsubscribed_at" says that they left')]],
])('reads %s', (_name, text, options, expected) => expect(summary(text, options)).toEqual(expected));

// prettier-ignore
test.each([
  ['Email Address,OPTIN_TIME\na,2020-01-01', {}, 'status'],
  ['Email Address,Status,MEMBER_RATING\na,Active,2', {}, 'status'],
  ['email,etat\na,subscribed', {}, 'status'],
  ['email,newsletter\na,1', {}, 'status'],
  ['email,email_disabled\na,true\nb,false', {}, 'status'],
  ['email\na', { name: 'exports/subscribers.csv' }, 'status'],
  ['email\na', { name: 'nonsubscribed.csv', status: 'unsubscribed' }, 'status'],
  ['email,chosen_at\na,2020-01-01T10:00:00.000Z', {}, 'status'],
  [LISTMONK, {}, 'status'],
  ['email,halted\na,yes', { status_column: 'halted' }, 'yes_means'],
  ['email,status,tag\na,active,Opted out', {}, 'heed_column'],
  ['email,status,Accepts Email Marketing\na,active,no', {}, 'heed_column'],
  ['email,Opted out of email: Club\na,true', { status: 'subscribed' }, 'heed_column'],
  ['email\na', { status: 'subscribed', date: '01/02/2024' }, 'date'],
])('%j with %j stops, and asks for the %s', (text, options, option) => {
  expect(() => read(text, options)).toThrow(expect.objectContaining({ question: expect.objectContaining({ option, blocks: true }) }));
});

test('a doubtful row names the option that settles it', () => {
  const { entries } = read('email,status,date\na,maybe,\nb,no,01/02/2020\nc,yes,\nd,yes,2999-01-01\n,no,');
  expect(entries.map(({ problem }) => problem.option ?? problem.message)).toEqual([
    'status_map',
    'date_order',
    'date',
    'timezone',
    'the ID is empty',
  ]);
});

test('it always says how yes was read', () => {
  expect(read('email,optin,date\na,1,2020-01-01', { status_column: 'optin' }).notes).toEqual([
    'Under "optin", yes is read as a grant and no as a refusal.',
  ]);
});

test('details are kept, and leave the ID of the event as earlier releases gave it', () => {
  const text =
    'email,OPTIN_TIME,OPTIN_IP,Source,UNSUB_TIME,UNSUB_REASON\na,2020-01-01 10:00,192.0.2.1,Fair,,\nb,,,,2024-02-01 10:00,Too many';
  const { entries } = read(text, { status: 'subscribed' });
  const subject = subjectOf({ purpose: ['news'] }, '');
  const [grant, refusal] = entries.map((entry) => eventFor(entry, subject).event);
  expect(grant.metadata).toEqual({ optin_time: '2020-01-01 10:00', optin_ip: '192.0.2.1', optin_source: 'Fair' });
  expect(refusal.metadata).toEqual({ reason: 'Too many' });
  expect(grant.id).toBe(eventFor({ id: 'a', enabled: true, date: entries[0].date }, subject).event.id);
  expect(entries.map((entry) => inPlainWords(entry))).toEqual([
    'a: subscribed on 1 January 2020',
    'b: unsubscribed on 1 February 2024',
  ]);
});
