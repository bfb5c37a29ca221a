/**
 * Stretches of consecutive IDs, flat: first, last, first, last. Working on runs keeps the cost in step with the number
 * of choices, however large their IDs. Runs are "in order" when they ascend and neither touch nor overlap.
 */
export type Runs = number[];

/** Adds a run, joining it to the previous one when it starts inside it or right after it. */
export function appendRun(runs: Runs, first: number, last: number): void {
  const end = runs.length - 1;
  if (end < 0 || first > runs[end]! + 1 || first < runs[end - 1]!) runs.push(first, last);
  else if (last > runs[end]!) runs[end] = last;
}

/** Puts any runs in order. A bucket for each first ID keeps that linear, whatever they repeat. */
export function inOrder(runs: Runs): Runs {
  let ascending = true;
  let highest = -1;
  for (let i = 0; i < runs.length; i += 2) {
    if (runs[i]! <= highest + 1) ascending = false;
    highest = Math.max(highest, runs[i + 1]!);
  }
  if (ascending) return runs;

  const lastByFirst = new Uint16Array(highest + 1);
  for (let i = 0; i < runs.length; i += 2) lastByFirst[runs[i]!] = Math.max(lastByFirst[runs[i]!]!, runs[i + 1]!);
  const ordered: Runs = [];
  for (let first = 1; first <= highest; first++) {
    if (lastByFirst[first]) appendRun(ordered, first, lastByFirst[first]!);
  }
  return ordered;
}

/** The IDs from `first` to `last` that are in neither list. Both lists are in order. */
export function gaps(a: Runs, b: Runs, first: number, last: number): Runs {
  const found: Runs = [];
  let next = first;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const fromA = j === b.length || (i < a.length && a[i]! < b[j]!);
    const start = fromA ? a[i++]! : b[j++]!;
    const end = fromA ? a[i++]! : b[j++]!;
    if (start > last) break;
    if (start > next) found.push(next, start - 1);
    if (end >= next) next = end + 1;
  }
  if (next <= last) found.push(next, last);
  return found;
}

/** The lowest ID that is in both lists, or 0. Both lists are in order. */
export function firstShared(a: Runs, b: Runs): number {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i + 1]! < b[j]!) i += 2;
    else if (b[j + 1]! < a[i]!) j += 2;
    else return Math.max(a[i]!, b[j]!);
  }
  return 0;
}

export function expand(runs: Runs): number[] {
  let count = 0;
  for (let i = 0; i < runs.length; i += 2) count += runs[i + 1]! - runs[i]! + 1;
  const ids = new Array<number>(count);
  for (let i = 0, next = 0; i < runs.length; i += 2) {
    for (let id = runs[i]!; id <= runs[i + 1]!; id++) ids[next++] = id;
  }
  return ids;
}

/** A section's choices as runs in order, with the lowest and highest ID among them (both 0 when there are none). */
export interface SectionRuns {
  enabled: Runs;
  disabled: Runs;
  lowest: number;
  highest: number;
}
