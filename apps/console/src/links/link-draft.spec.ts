import { NEW_LINK, inputOf } from './link-draft';

test.each([
  [
    'choices of each kind',
    {
      choices: [
        { kind: 'purpose', id: ' newsletter ', choice: 'refuse' },
        { kind: 'channel', id: 'sms', choice: 'grant' },
        { kind: 'vendor', id: 'mailer', choice: 'refuse' },
      ],
    },
    {
      regulation: 'gdpr',
      consents: {
        purposes: [{ id: 'newsletter', enabled: false }],
        channels: [{ id: 'sms', enabled: true }],
        vendors: { disabled: ['mailer'] },
      },
    },
  ],
  ['the preference page, which has none', { action: 'preferences' }, undefined],
  ['a confirmation', { action: 'event.update', 'event.id': 'opt-in-9' }, { id: 'opt-in-9', status: 'confirmed' }],
])('builds the event for %s', (_what, draft, event) => {
  expect(inputOf({ ...NEW_LINK, ...draft }).event).toEqual(event);
});

test.each([
  ['15', 'minutes', 900],
  ['2', 'hours', 7200],
  ['30', 'days', 2_592_000],
])('%s %s are %d seconds', (lifetime, unit, seconds) => {
  expect(inputOf({ ...NEW_LINK, lifetime, unit }).lifetime).toBe(seconds);
});

const GRANT = { kind: 'channel', id: 'sms', choice: 'grant' };

test.each([
  ['a refusal', {}, false],
  ['a refusal, if asked for', { confirmRefusal: true }, true],
  ['a grant among refusals', { choices: [...NEW_LINK.choices, GRANT] }, true],
  ['a grant, if switched off', { choices: [GRANT], confirmGrant: false }, false],
  ['a pending event', { action: 'event.update' }, true],
  ['the preference page', { action: 'preferences', choices: [GRANT] }, undefined],
])('confirm mode for %s', (_what, draft, confirm) => {
  expect(inputOf({ ...NEW_LINK, ...draft }).confirm).toBe(confirm);
});

test.each([
  ['preferences', ' news \n\nads, offers', ['news', 'ads, offers']],
  ['preferences', ' ', undefined],
  ['event.create', 'news', undefined],
])('a link to %s with the purposes %j', (action, purposes_id, expected) => {
  expect(inputOf({ ...NEW_LINK, action, purposes_id }).purposes_id).toEqual(expected);
});
