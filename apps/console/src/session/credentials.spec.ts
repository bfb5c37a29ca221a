import { readCredentials } from './credentials';

const FILE = JSON.stringify({ organization_id: 'acme', api_key: 'k', api_secret: 's' }, null, 2);

test.each([
  ['the file', FILE, { key: 'k', secret: 's' }],
  ['the file with a byte-order mark', `\uFEFF${FILE}\r\n`, { key: 'k', secret: 's' }],
  ['a key alone', '7c9e6679-7425', undefined],
  ['other JSON', '{"api_key": "k"}', undefined],
  ['null', 'null', undefined],
])('reads %s', (_what, text, login) => {
  expect(readCredentials(text)).toEqual(login);
});
