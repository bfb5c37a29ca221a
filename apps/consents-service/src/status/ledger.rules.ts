import type { Path } from '@assent/choices';

/** Orders events: by effective time, and then by arrival. */
export interface Stamp {
  atMs: number;
  arrival: number;
}

/** The stored form. It is a tuple because a user may have thousands. */
export type Entry = [path: Path, value: unknown, atMs: number, arrival: number];

/** No input may contain NUL, so no two paths share a key. */
const keyOf = (path: string[]): string => path.join('\0');

export const isBefore = (stamp: Stamp, other: Stamp): boolean =>
  stamp.atMs < other.atMs || (stamp.atMs === other.atMs && stamp.arrival < other.arrival);

export const stampOf = (entry: Entry): Stamp => ({ atMs: entry[2], arrival: entry[3] });

const isOlder = (entry: Entry, other: Entry): boolean => isBefore(stampOf(entry), stampOf(other));

/** Step by step, and a parent before its children. */
function comparePaths(one: string[], other: string[]): number {
  for (let step = 0; step < one.length && step < other.length; step++) {
    if (one[step] !== other[step]) return (one[step] as string) < (other[step] as string) ? -1 : 1;
  }
  return one.length - other.length;
}

const byPath = (one: Entry, other: Entry): number => comparePaths(one[0], other[0]);

/**
 * Values, with the stamp of the event that set it. A value gives way only to a later one, so events can
 * be applied in any order with the same result, and a back-dated event needs no replay.
 */
export class Ledger {
  /** Most writes set paths that the user has already, and searching for those costs less than making keys of all. */
  private readonly stored: Entry[];
  private added?: Map<string, Entry>;
  private standing?: Entry[];

  constructor(entries: Entry[] = []) {
    this.stored = entries.toSorted(byPath);
  }

  set(path: Path, value: unknown, { atMs, arrival }: Stamp): void {
    this.standing = undefined;
    const entry: Entry = [path, value, atMs, arrival];
    const index = this.indexOf(path);
    if (index >= 0) {
      if (!isOlder(entry, this.stored[index] as Entry)) this.stored[index] = entry;
      return;
    }
    const key = keyOf(path);
    const current = (this.added ??= new Map<string, Entry>()).get(key);
    if (!current || !isOlder(entry, current)) this.added.set(key, entry);
  }

  /** The path's own entry, or that of its parent if that has cleared it since. */
  get(path: Path): Entry | undefined {
    const [entry, parent] = [this.find(path), this.find(path.slice(0, -1))];
    return parent?.[1] === null && (!entry || isOlder(entry, parent)) ? parent : entry;
  }

  /** In the order of their paths. Cleared values stay as `null`, to keep an older event from bringing them back. */
  entries(): Entry[] {
    if (this.standing) return this.standing;
    const all = this.added ? [...this.stored, ...this.added.values()].sort(byPath) : this.stored.slice();
    const anyIsCleared = all.some((entry) => entry[1] === null);
    return (this.standing = anyIsCleared ? all.filter((entry) => this.get(entry[0]) === entry) : all);
  }

  private find(path: string[]): Entry | undefined {
    const index = this.indexOf(path);
    return index >= 0 ? this.stored[index] : this.added?.get(keyOf(path));
  }

  private indexOf(path: string[]): number {
    for (let low = 0, high = this.stored.length - 1; low <= high;) {
      const middle = (low + high) >> 1;
      const order = comparePaths((this.stored[middle] as Entry)[0], path);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }
}
