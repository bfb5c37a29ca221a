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
