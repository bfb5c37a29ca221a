import { parse } from 'csv-parse/sync';
import { writeCsv } from '.';

const BLANKS = ['', ' ', '   ', '\t', ' \r\n', '\u00a0', '\u3000', '\ufeff', '\u200b', '\u200e ', '\u0085', '\u0001'];

describe.each(['given', 'exact'] as const)('%s cells', (cells) => {
  const written = (row: string[]) => parse(writeCsv([row], { cells }))[0];

  test.each(BLANKS)('a formula after %j is kept as text', (blank) => {
    const row = ['=1+1', '+A1', '-2+3', '@SUM(A1)', '＝1'].map((formula) => blank + formula);
    expect(written(row)).toEqual(row.map((cell) => `'${cell}`));
  });

  test('other text stays as it is', () => {
    const row = [' ana', 'a=b', 'ana@example.com', '\u200bana', 'a "b", c'];
    expect(written(row)).toEqual(row);
  });
});
