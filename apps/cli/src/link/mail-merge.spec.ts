import { addLinkColumn } from './mail-merge';

const merge = (text: string, column = 'email') => addLinkColumn(text, (id) => `link:${id}`, column);
const idsIn = (output: string) => [...output.matchAll(/link:([^"\r]*)/g)].map(([, id]) => id);

test('keeps the file as it is, for Excel, and adds a column', () => {
  expect(merge('plan;email\n"a;b";é@example.com\n')).toBe(
    '\ufeffplan;email;consent_link\r\n"a;b";é@example.com;link:é@example.com\r\n',
  );
});

test.each([
  ['commas', 'plan,email\ngold,a\nfree,007'],
  ['semicolons and CRLF', 'plan;email\r\n1,5;a\r\nfree;007\r\n'],
  ['tabs, with an empty first cell', 'plan\temail\n\ta\nfree\t007\n'],
  ['old Mac line ends', 'email\ra\r007\r'],
  ["Excel's sep line", 'sep=;\nplan;email\ngold;a\nfree;007\n'],
  ['a title and empty rows', 'Subscribers, March\n\nplan,email\n,\ngold,a\n\nfree,007\n,\n'],
  ['a heading in capitals, and spaces', 'plan, EMAIL \ngold, a \nfree, "007"\n'],
  ['quotes and a line break in a cell', '"note","email"\n"x\ny","a"\n5" disk,007\n'],
  ['text kept as a formula', 'email\na\n="007"\n'],
])('reads %s', (_name, text) => {
  expect(idsIn(merge(text))).toEqual(['a', '007']);
});

test('a cell that a spreadsheet would run stays text', () => {
  expect(merge('note,email\n=1+1,a\n')).toContain("'=1+1,a,link:a");
});

test.each([' ', '\t', '\u00a0', '\u200b'])('so does one that begins with %j, quoted or not', (blank) => {
  const output = merge(`a,b,email\n"${blank}=1+1",${blank}@A1,ana\n`);
  expect(output).toContain(`\n'${blank}=1+1,'`);
  expect(output).toMatch(/,'\W?@A1,ana,link:ana/);
});

test.each([
  ["'+33600000002", '+33600000002'],
  ["'007", '007'],
  ['’007', '007'],
  ["'-a", '-a'],
  ['" @ana"', '@ana'],
  ["'ana@example.com'", 'ana@example.com'],
  ['"""ana@example.com"""', 'ana@example.com'],
  ['“ana@example.com”', 'ana@example.com'],
  ['<ana@example.com>', 'ana@example.com'],
  ['Ana Lima <mailto:ana@example.com>', 'ana@example.com'],
  ['\u202a+33600000002\u202c', '+33600000002'],
  ['=("007")', '007'],
  [`'="007"`, '007'],
  [`="'t Hooft"`, "'t Hooft"],
  ["o'neil@example.com", "o'neil@example.com"],
  ['+33600000001', '+33600000001'],
])('the cell %s is the user %s, also when the output is read again', (cell, id) => {
  const output = merge(`email\n${cell}\n`);
  expect(idsIn(output)).toEqual([id]);
  expect(merge(output.slice(1))).toContain(`,link:${id},link:${id}\r\n`);
});

test.each(['+33600000001', '+33 6 00 00 00 01', '-74.0', '-74,0', '-.5', '-1.5E-3', '-5%'])(
  '%s is left as it is',
  (cell) => {
    expect(merge(`note;email\n${cell};a\n`)).toContain(`\n${cell};a;`);
  },
);

test.each(['+1+1', '-2+3', '-1E1+A1', '+SUM(A1)', '@SUM(A1)', '-A1', '＝1+1', '+1 A1'])('%s is defused', (cell) => {
  expect(merge(`${cell};email\n${cell};a\n`)).toBe(`\ufeff'${cell};email;consent_link\r\n'${cell};a;link:a\r\n`);
});

test.each([
  ["email\n'ana@example.com", `line 2: the ID "'ana@example.com" may be wrapped`],
  ['email\n=LOWER(B2)', 'line 2: the ID "=LOWER(B2)" is a formula'],
  ['email\n<a@example.com> <b@example.com>', 'may be wrapped'],
  ["email\n''", 'the ID is empty'],
  ['', 'The file is empty'],
  ['email\n', 'a header, but no rows'],
  ['plan;mail\ngold;a', 'No column is named "email". Choose one with --column. The first row has: plan, mail'],
  ['email,Email\na,b', 'Two columns are named'],
  ['plan,email\ngold,a\nfree,\n', 'line 3: the ID is empty'],
  ['email\n1.23457E+15', 'line 2: the ID "1.23457E+15" was rounded by a spreadsheet'],
  ['email\n#N/A', 'is a spreadsheet error'],
  ['plan,email\ngold, old,a', 'line 2: it has more cells than the header'],
  ['email\na\nemail\nb', 'line 3: it repeats the header'],
  ['email\n"a', 'not valid CSV'],
])('refuses %j', (text, message) => {
  expect(() => merge(text)).toThrow(message);
});
