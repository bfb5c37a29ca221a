import { foldId } from '../../users/user-ids.rules';
import type { StagedRow } from '../import.entity';
import type { ListEntry } from './list-reader.rules';
import { Unclear } from './unclear.rules';

const LOOSE_ENDS = /\s+|^[<("']+|[.,;>)"']+$/g;

/** PostgreSQL takes neither a zero byte nor half a character. */
export const storable = (text: string, maxLength = 2000): string =>
  Buffer.from(text.slice(0, maxLength)).toString().replaceAll('\0', '\ufffd');

/** The same for every text in something that is stored as JSON. */
export function allStorable<Value>(value: Value): Value {
  const json = JSON.stringify(value);
  return json.includes('\\u')
    ? (JSON.parse(json, (_key, each: unknown) => (typeof each === 'string' ? storable(each) : each)) as Value)
    : value;
}

export type Place = Pick<StagedRow, 'import_id' | 'position' | 'file' | 'line'>;

/** `text` gives the row as the file has it. It is kept only of a bad one. */
export function stagedRow({ import_id, position, file, line }: Place, given: ListEntry, text: () => string): StagedRow {
  const { problem, isDoubt, ...entry } = given;
  const { enabled = null, date, suppress = null } = entry;
  const id = problem ? storable(entry.id, 512) : entry.id;
  return {
    import_id,
    position,
    file,
    line,
    id,
    // A slip in a refusal must hold back the grant of the person who was meant.
    folded: foldId(isDoubt ? id.replace(LOOSE_ENDS, '') : id),
    enabled,
    at_ms: (enabled === false ? date?.untilMs : undefined) ?? date?.ms ?? null,
    suppress,
    entry: problem && !isDoubt ? null : (entry.optIn ?? entry.reason) ? allStorable(entry) : entry,
    problem: problem ? storable(problem.message) : null,
    advice: problem instanceof Unclear ? storable(problem.advice) : null,
    is_doubt: isDoubt ?? null,
    text: problem ? storable(text().trimEnd()) : null,
  };
}
