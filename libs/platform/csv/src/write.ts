// All CSV that Assent writes. People open it in spreadsheets, so an apostrophe goes before what one would run.
import { type Options, stringify } from 'csv-stringify/sync';

/** Also after spaces, control characters and invisible ones, which an import may strip. */
const FORMULA = /^[\s\p{Cc}\p{Default_Ignorable_Code_Point}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;
/** Such as `+33600000001`, `+33 6 00 00 00 01`, `-74.0` and `-1,5E-3`. It has no operator and names nothing to run. */
const PLAIN_NUMBER = /^ *[+-][.,]?\d[\d., ]*(E[+-]?\d+)?%?$/i;
/** A spreadsheet would drop its leading zeros, round it to 15 digits, or read it as a power of ten. */
const FRAGILE_NUMBER = /^(0\d+|\d{12,}|\d+(\.\d+)?e[+-]?\d+)$/i;

/** One that is there already is doubled, so that it can be undone. */
function keptAsText(cell: string): string {
  const bare = cell.replace(/^'+/, '');
  return FORMULA.test(bare) || FRAGILE_NUMBER.test(bare) ? `'${cell}` : cell;
}

function defused(cell: string): string {
  // Marks of writing direction come along when a phone number is copied.
  return FORMULA.test(cell) && !PLAIN_NUMBER.test(cell.replace(/\p{Bidi_Control}/gu, '')) ? `'${cell}` : cell;
}

const CELLS = {
  /** IDs, which must stay text. */
  exact: { quoted: true, quoted_empty: true, cast: { string: keptAsText } },
  /** Cells of a user's own file, whose numbers stay numbers. */
  given: { quoted_match: /[\r\n]/, cast: { string: defused } },
} satisfies Record<string, Options>;

export interface CsvOptions {
  cells?: keyof typeof CELLS;
  delimiter?: string;
  /** The file begins here, with the byte-order mark that makes Excel read UTF-8. */
  isStart?: boolean;
}

/** Whole lines, each with its line break. */
export function writeCsv(rows: string[][], { cells = 'given', delimiter, isStart }: CsvOptions = {}): string {
  return stringify(rows, { ...CELLS[cells], delimiter, bom: isStart, record_delimiter: 'windows' });
}
