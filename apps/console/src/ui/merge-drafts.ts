import type { Change } from '../api/failure';

type Fields = Record<string, unknown>;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const isFields = (value: unknown): value is Fields => typeof value === 'object' && !!value && !Array.isArray(value);
const isRows = (value: unknown): value is Fields[] => Array.isArray(value) && value.every(isFields);

/** A row is known by its first field, such as a translation's language. */
const byKey = (rows: Fields[]): Fields => Object.fromEntries(rows.map((row) => [String(Object.values(row)[0]), row]));

/** Brings into `mine` what a colleague made of `base`. Where both changed one field, mine stays. */
export function mergeDrafts<Draft>(base: Draft, mine: Draft, theirs: Draft): { draft: Draft; changes: Change[] } {
  const changes: Change[] = [];

  function mergeFields(path: string[], [from = {}, own = {}, to = {}]: (Fields | undefined)[]): Fields {
    const merged = Object.keys({ ...own, ...to, ...from }).map((key) => [
      key,
      merge([...path, key], from[key], own[key], to[key]),
    ]);
    return Object.fromEntries(merged.filter(([, value]) => value !== undefined)) as Fields;
  }

  function merge(path: string[], from: unknown, own: unknown, to: unknown): unknown {
    if (isSame(from, to)) return own;
    const all = [from, own, to];
    if (isFields(own) && isFields(to)) return mergeFields(path, all as Fields[]);
    if (all.every(isRows)) return Object.values(mergeFields(path, all.map(byKey)));
    const isTouched = !isSame(from, own);
    changes.push({ field: path.join('.'), from, to, clashes: isTouched && !isSame(own, to) });
    return isTouched ? own : to;
  }

  return { draft: merge([], base, mine, theirs) as Draft, changes };
}
