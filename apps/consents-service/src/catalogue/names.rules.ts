import type { NamedItem } from './items.rules';

/** A time in which a name was listed as an item's. */
interface Held<Item> {
  item: Item;
  fromMs: number;
  untilMs: number;
}

/** From this time the name stands for the item, until another takes it. */
export interface Taking<Item> {
  item: Item;
  atMs: number;
}

/** Names that share an item, or have shared one, directly or by way of others. Choices pass only within a family. */
export interface Family {
  names: string[];
  /** When an item last took one of them. */
  changedMs: number;
}

/** Which item each name has stood for, and when. */
export class Names<Item extends NamedItem> {
  /** Whether any name has passed from one item to another. */
  readonly anyHasMoved: boolean;
  private readonly holders = new Map<string, Held<Item>[]>();
  private readonly groups = new Map<Item, string[]>();
  private readonly families = new Map<string, Family>();

  constructor(items: Item[]) {
    for (const item of items) {
      for (const { name, from, until } of item.names) {
        const held = { item, fromMs: Date.parse(from), untilMs: until === null ? Infinity : Date.parse(until) };
        if (!this.holders.get(name)?.push(held)) this.holders.set(name, [held]);
      }
    }
    for (const held of this.holders.values()) held.sort((a, b) => a.untilMs - b.untilMs);
    this.anyHasMoved = [...this.holders.values()].some((held) => held.some(({ item }) => item !== held[0]?.item));

    for (const item of items) {
      const names = item.names.toSorted((a, b) => Number(a.until !== null) - Number(b.until !== null));
      const group = [...new Set(names.map(({ name }) => name))].filter((name) => this.latest(name) === item);
      if (group.length > 1) this.groups.set(item, group);
      if (!this.families.has(item.id)) this.findFamily(item);
    }
  }

  get all(): string[] {
    return [...this.holders.keys()];
  }

  holdersOf(name: string): Held<Item>[] {
    return this.holders.get(name) ?? [];
  }

  /** The item that the name stands for. It may be deleted, or have given the name up. */
  latest(name: string): Item | undefined {
    return this.holders.get(name)?.at(-1)?.item;
  }

  /** Oldest first. An imported item may claim a name from before its last holder gave it up. */
  takingsOf(name: string): Taking<Item>[] {
    return this.holdersOf(name).flatMap(({ item, fromMs }, index, holders) => {
      const last = holders[index - 1];
      return last?.item === item ? [] : { item, atMs: Math.max(fromMs, last?.untilMs ?? 0) };
    });
  }

  /** Every name that stands for the same item, if there are several. Former names come last. */
  groupOf(name: string): string[] | undefined {
    return this.groups.get(this.latest(name) as Item);
  }

  /** None for a name that has never shared an item. */
  familyOf(name: string): Family | undefined {
    return this.families.get(name);
  }

  private findFamily(first: Item): void {
    const [items, names] = [new Set([first]), new Set<string>()];
    let changedMs = 0;
    for (const member of items) {
      for (const { name } of member.names) {
        if (names.has(name)) continue;
        names.add(name);
        for (const { item, atMs } of this.takingsOf(name)) {
          items.add(item);
          changedMs = Math.max(changedMs, atMs);
        }
      }
    }
    const family = { names: [...names], changedMs };
    if (names.size > 1) for (const name of names) this.families.set(name, family);
  }
}
