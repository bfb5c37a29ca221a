import { createHash } from 'node:crypto';

/** The same throws for the same seed. */
export class Dice {
  private throws = 0;

  constructor(private readonly seed: string) {}

  below(limit: number): number {
    return createHash('sha256').update(`${this.seed} ${this.throws++}`).digest().readUInt32BE() % limit;
  }

  bytes(outputLength: number): Buffer {
    return createHash('shake256', { outputLength }).update(`${this.seed} ${this.throws++}`).digest();
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  /** `undefined` only if the list is empty. */
  pick<List extends readonly unknown[]>(
    items: List,
  ): List extends readonly [unknown, ...unknown[]] ? List[number] : List[number] | undefined;
  pick(items: readonly unknown[]): unknown {
    return items[this.below(items.length || 1)];
  }

  weighted<Key extends string>(weights: Record<Key, number>): Key {
    const slots = Object.entries<number>(weights).flatMap(([key, weight]) => Array<string>(weight).fill(key));
    return this.pick(slots) as Key;
  }
}
