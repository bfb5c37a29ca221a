import { unwrap } from '@assent/addresses';
import { MAX_ID_LENGTH, isId, textProblem } from '@assent/validation';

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
  return unwrap(cell).text.replace(/\s+/g, ' ');
}

/** The user ID that a cell stands for, and why no link can be made for it, if so. */
export function readIdCell(cell = ''): { id: string; problem?: string } {
  const { text: id, isExact } = unwrap(cell);
  return { id, problem: damageTo(id) ?? (isExact ? undefined : doubtAbout(id)) };
}
