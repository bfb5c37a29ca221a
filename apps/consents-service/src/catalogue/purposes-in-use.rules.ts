import { lookalike } from '@assent/event-schema';

/** These bound the memory of one organization, and the comparisons between two readings of its counts. */
export const MOST = { counted: 200, uncounted: 100, judged: 300, idLength: 100 };
/** By then the statistics have a written purpose, also under load. */
const COUNTED_WITHIN_MS = 120_000;
const FRESH_MS = { usually: 30_000, forNewId: 1000 };

const wordsOf = (id: string): string[] => id.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
const stemOf = (id: string): string =>
  wordsOf(id)
    .filter((word) => /^\D{3}/.test(word))
    .join('');

/** `offer_1` and `offer_2`, or `news_en` and `news_es`, are one of a series and no slip. */
const areSiblings = (a: string, b: string): boolean =>
  stemOf(a) === stemOf(b) && wordsOf(a).join('') !== wordsOf(b).join('');

/** What stands in for a catalogue: an organization's most common purposes, with how many users have each. */
export class PurposesInUse {
  private readonly users: Map<string, number>;
  /** When each was first written, for those that the counts lack so far. */
  private readonly uncounted = new Map<string, number>();
  private readonly isSlip = new Map<string, boolean>();

  constructor(
    counted: [id: string, users: number][],
    private readonly readAtMs: number,
    earlier?: PurposesInUse,
  ) {
    this.users = new Map(counted);
    for (const [id, atMs] of earlier?.uncounted ?? []) if (readAtMs - atMs < COUNTED_WITHIN_MS) this.add(id, atMs);
  }

  /** At most, in memory. */
  get bytes(): number {
    return 1000 + (this.users.size + this.isSlip.size) * (MOST.idLength * 2 + 100);
  }

  /** A new ID may be in use through another replica, or be near one that is. */
  isFreshFor(ids: string[], nowMs: number): boolean {
    return nowMs - this.readAtMs < (ids.every((id) => this.users.has(id)) ? FRESH_MS.usually : FRESH_MS.forNewId);
  }

  /** Whether any of one request's IDs is probably misspelt. */
  hasSlip(ids: string[]): boolean {
    for (const id of ids) {
      if (!this.isSlip.has(id) && this.isSlip.size < MOST.judged) this.isSlip.set(id, this.isNearCommonerOne(id));
    }
    return ids.some((id) => this.isSlip.get(id));
  }

  noteWritten(ids: string[], nowMs: number): void {
    for (const id of ids) if (!this.isSlip.get(id)) this.add(id, nowMs);
  }

  private add(id: string, atMs: number): void {
    if (this.users.has(id) || this.uncounted.size >= MOST.uncounted) return;
    this.users.set(id, 1);
    this.uncounted.set(id, atMs);
  }

  /** A slip is stored and so is in use itself. It stays a slip while the other has more than twice its users. */
  private isNearCommonerOne(id: string): boolean {
    const own = this.users.get(id) ?? 0;
    return [...this.users].some(
      ([other, users]) => users > own * 2 && lookalike(id, [other]) !== undefined && !areSiblings(id, other),
    );
  }
}
