import { MAX_ID_LENGTH, isId, textProblem } from '@assent/validation';

/** Spaces, and the marks of writing direction that come along when a phone number is copied. */
const PAD = String.raw`[\s\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]`;
const PADDING = new RegExp(`^${PAD}+|(?<!${PAD})${PAD}+$`, 'g');

/** `="007"` is how exports keep leading zeros. What it holds is exact, so it also lets through an ID that looks wrapped. */
const TEXT_FORMULA = /^'?=(?:T?\("(.*)"\)|"(.*)")$/i;

/** What spreadsheets and address books put around a value, from the outside in. */
const WRAPPERS = [
  /^['‘’](.*)['’]$/,
  /^["“„](.*)["”“]$/,
  // The apostrophe that keeps a number or a formula as text.
  new RegExp(String.raw`^['‘’\x60]${PAD}*([\d=+@(-].*)$`),
  /^[^<>]*<([^\s<>@]+@[^\s<>@]+)>$/,
  /^mailto:([^\s?@]+@[^\s?@]+)$/i,
];

export function userIdProblem(id: string): string | undefined {
  if (id === '') return 'is empty';
  return isId(id) ? textProblem(id) : `is longer than ${MAX_ID_LENGTH} characters`;
}

/** What a spreadsheet has done to an ID cannot always be undone, and a link for the wrong ID would lose an opt-out. */
function damageTo(id: string): string | undefined {
  if (/^[+-]?\d([.,]\d+)?E\+\d+$/i.test(id))
    return 'was rounded by a spreadsheet; format the column as text and export it again';
  if (/^#(N\/A|REF!|VALUE!|NAME\?|NUM!|DIV\/0!|NULL!|ERROR!|SPILL!|#+)$/.test(id)) return 'is a spreadsheet error';
  return id.includes('\ufffd') ? 'has a character that an earlier conversion destroyed' : userIdProblem(id);
}

function doubtAbout(id: string): string | undefined {
  if (/^=[A-Z.]+\(/i.test(id)) return 'is a formula; export its value';
  if (/^['‘’`"“]|^mailto:|<.*@.*>/i.test(id))
    return 'may be wrapped; remove the wrapper, or write ="…" around an ID that is meant so';
  return undefined;
}

/** A cell's text, without what a spreadsheet has put around it. */
export function plainCell(cell = ''): string {
  return readIdCell(cell).id.replace(/\s+/g, ' ');
}

/** The user ID that a cell stands for, and why no link can be made for it, if so. */
export function readIdCell(cell = ''): { id: string; problem?: string } {
  const text = cell.replace(PADDING, '');
  const formula = TEXT_FORMULA.exec(text);
  if (formula) {
    const id = (formula[1] ?? formula[2] ?? '').replaceAll('""', '"').trim();
    return { id, problem: damageTo(id) };
  }
  const id = WRAPPERS.reduce((rest, wrapper) => rest.replace(wrapper, '$1').replace(PADDING, ''), text);
  return { id, problem: damageTo(id) ?? doubtAbout(id) };
}
