import { findingOf, isLargeShare, judge } from './agreement.rules';

const NOW = 100_000;
const contactOf = (standing, more = {}) => {
  const choice = ['suppressed', 'moved', 'erased'].includes(standing) ? 'granted' : standing;
  return { address: 'ana@example.com', standing, choice, chosenMs: 50_500, ...more };
};
const verdictOn = (contact, member, trustsOptIns = false) =>
  judge(contact, { exists: member.status !== 'absent', ...member }, { askedMs: NOW - 1, nowMs: NOW, trustsOptIns });

test.each([
  // standing, then the member: absent, pending, subscribed, bounced
  ['granted', 'missing', 'missing', undefined, 'undeliverable'],
  ['refused', undefined, undefined, 'still_subscribed', 'undeliverable'],
  ['expired', undefined, undefined, 'still_subscribed', 'undeliverable'],
  ['moved', undefined, undefined, 'still_subscribed', 'undeliverable'],
  ['suppressed', undefined, undefined, 'still_subscribed', undefined],
  ['no_choice', undefined, undefined, 'no_consent', 'undeliverable'],
  ['unknown', undefined, undefined, 'no_consent', 'undeliverable'],
  ['erased', undefined, 'erased', 'erased', 'erased'],
])('%s against each status', (standing, ...expected) => {
  const statuses = ['absent', 'pending', 'subscribed', 'bounced'];
  expect(statuses.map((status) => verdictOn(contactOf(standing), { status }).difference)).toEqual(expected);
});

test.each([
  ['before the grant', {}, 40_000, 'granted_since'],
  ['after the grant', {}, 60_000, 'unsubscribed_there'],
  ['in the second of the grant', {}, 50_000, 'unsubscribed_there'],
  ['in that second, and seen before the grant', { leftMs: 50_200 }, 50_000, 'granted_since'],
  ['at no known time', {}, undefined, 'unsubscribed_there'],
  ['by a slow clock, after they were seen subscribed', { joinedMs: 51_000 }, 40_000, 'unsubscribed_there'],
  ['by Assent, for a suppression since lifted', { joinedMs: 51_000, removedMs: 60_100 }, 60_000, 'granted_since'],
  ['after Assent did', { removedMs: 60_100 }, 70_000, 'unsubscribed_there'],
  [
    'in the second in which Assent did, and undid it',
    { removedMs: 60_100, joinedMs: 60_200 },
    60_000,
    'unsubscribed_there',
  ],
])('someone with a grant was unsubscribed %s', (_when, memory, changedMs, expected) => {
  expect(verdictOn(contactOf('granted', memory), { status: 'unsubscribed', changedMs }).difference).toBe(expected);
});

test('only a confirmed opt-in in a trusted tool counts, and never against a refusal', () => {
  const confirmed = { status: 'subscribed', optedInMs: 90_000 };
  expect([
    verdictOn(contactOf('unknown'), confirmed, true),
    verdictOn(contactOf('unknown'), confirmed, false),
    verdictOn(contactOf('unknown'), { status: 'subscribed' }, true),
    verdictOn(contactOf('refused'), confirmed, true),
  ]).toEqual(['opted_in', 'no_consent', 'no_consent', 'still_subscribed'].map((difference) => ({ difference })));
});

test('whatever is remembered, an unsubscription later than all of it is stored, and outranks the grant', () => {
  const times = [undefined, 10_000, 50_500, 50_700, 79_999];
  for (const joinedMs of times)
    for (const removedMs of times)
      for (const leftMs of times)
        for (const chosenMs of [10_000, 80_000, 80_999]) {
          const contact = contactOf('granted', { joinedMs, removedMs, leftMs, chosenMs });
          const verdict = verdictOn(contact, { status: 'unsubscribed', changedMs: 80_000 });
          expect([verdict.difference, verdict.leftMs >= chosenMs]).toEqual(['unsubscribed_there', true]);
        }
});

test.each([
  ['a person’s own', contactOf('granted'), { enabled: false, atMs: 60_999 }],
  ['a stranger’s, which the tool must confirm', contactOf('unknown'), undefined],
  ['the echo of a lapse', contactOf('expired', { removedMs: 60_100 }), undefined],
  ['one who has refused already', contactOf('refused'), undefined],
  ['an erased person’s', contactOf('erased'), undefined],
])('a webhook about an unsubscription: %s', (_whose, contact, choice) => {
  expect(findingOf(contact, { kind: 'unsubscribed', atMs: 60_000 }, NOW).choice).toEqual(
    choice && expect.objectContaining(choice),
  );
});

test.each([
  [9, 9, false],
  [10, 49, true],
  [10, 50, false],
  [20_001, 100_000, true],
])('%d of %d is a large share: %s', (leaving, subscribed, expected) => {
  expect(isLargeShare(leaving, subscribed)).toBe(expected);
});
