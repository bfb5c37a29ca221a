import { asSigned } from './kept';

const NOTE = 'assent/acme/1\n22\nHro/lTZW+E6K=\n\n— assent/acme/1 26kb+sUa/19Z=\n— witness.example AAAA\n';

test.each([
  ['as it is', NOTE],
  ['with the line endings of Windows', NOTE.replaceAll('\n', '\r\n')],
  ['with spaces at the ends of its lines', NOTE.replaceAll('\n', ' \n')],
  ['indented with no-break spaces', NOTE.replace(/^/gm, '\u00a0\u00a0')],
  ['quoted in a reply', NOTE.replace(/^/gm, '>> ')],
  ['with its long line wrapped', NOTE.replace(' 26kb', '\n26kb')],
  ['without its blank line and its last line break', NOTE.replace('\n\n', '\n').trim()],
  ['double-spaced', NOTE.replaceAll('\n', '\n\n')],
  ['with hyphens for its dashes', NOTE.replaceAll('—', '--')],
  ['with its dashes read in a code page', NOTE.replaceAll('—', 'â€”')],
])('a checkpoint that comes back %s is the one that was signed', (_name, copy) => {
  expect(asSigned(copy)).toBe(NOTE);
});
