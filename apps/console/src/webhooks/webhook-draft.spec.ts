import { draftOf, inputOf } from './webhook-draft';

test.each([
  [[5, 15, 45, 120, 240, 300], 'default', null],
  [[0.5, 60], 'custom', [0.5, 60]],
  [[], 'none', []],
])('the schedule %j shows as %s and is saved as %j', (schedule, retries, saved) => {
  const draft = draftOf({ retry_schedule_seconds: schedule });
  expect([draft.retries, inputOf(draft).retry_schedule_seconds]).toEqual([retries, saved]);
});

test.each(['5 minutes', ' , '])('the schedule %j is refused', (text) => {
  expect(() => inputOf({ ...draftOf(), retries: 'custom', retry_schedule_seconds: text })).toThrow('must be numbers');
});

describe('OAuth', () => {
  const oauth = { token_url: 'https://id.example.com/token', client_id: 'assent' };

  test.each([
    ['an empty secret is left out, which keeps the stored one', {}, oauth],
    ['a new secret is sent', { 'oauth.client_secret': 'new' }, { ...oauth, client_secret: 'new' }],
    ['switching it off clears it', { usesOAuth: false }, null],
  ])('%s', (_what, changes, expected) => {
    expect(inputOf({ ...draftOf({ oauth }), ...changes }).oauth).toEqual(expected);
  });
});

test('a new webhook recovers, and one that does not stays so', () => {
  expect([draftOf(), draftOf({ recover: false })].map((draft) => inputOf(draft).recover)).toEqual([true, false]);
});

test('a stored header is kept unless it is typed again', () => {
  const draft = draftOf({ headers: { A: '********', B: '********' } });
  draft.headers[1].value = 'new';
  expect(inputOf(draft).headers).toEqual({ A: '********', B: 'new' });
});

test.each([
  [{ success_statuses: '3xx' }, 'must be HTTP statuses'],
  [{ headers: ['A', ' A'].map((name) => ({ name, value: 'v' })) }, 'headers.A is given twice'],
])('%j is refused', (changes, message) => {
  expect(() => inputOf({ ...draftOf(), ...changes })).toThrow(message);
});
