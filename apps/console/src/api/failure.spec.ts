import { problemOf, refusal } from './failure';

test.each([
  ["the API's message", 404, { message: 'User not found' }, null, 'User not found'],
  ['when to try again', 429, { message: 'The limit is 100.' }, '7', 'The limit is 100. Try again in 7 s.'],
  ["the status of a proxy's page", 502, undefined, null, 'Assent answered with status 502.'],
])('a refusal tells %s', (_what, status, body, retryAfter, message) => {
  expect(refusal(status, body, retryAfter).message).toBe(message);
});

test.each([
  ['url', 'is wrong'],
  ['regulations', 'is no regulation'],
  ['regulation', undefined],
])('the problem of %s is %s', (field, problem) => {
  expect(problemOf(field, { url: 'is wrong', 'regulations[1]': 'is no regulation' })).toBe(problem);
});
