import { randomUUID } from 'node:crypto';
import { AssentError, errorCode, isOutage } from '@assent/errors';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { UnfinishedWorkRepository } from './unfinished-work.repository';

const STATEMENT_TIMEOUT = '57014';
const DEADLOCK = '40P01';

export interface Work<Item> {
  /** The name that operators see. */
  loop: string;
  /** References to the work, in order. Whatever may be large is read by `work`. */
  items: Item[];
  /** Stored and shown, so a row's number or a random ID, and never anything that names a person. */
  keyOf: (item: Item) => string;
  /** Gets all the items, or some of them. After it has thrown, it must be safe to call again. */
  work: (items: Item[]) => Promise<unknown>;
  /** Called in place of `work`, at the item's place in the order. */
  setAside?: (item: Item) => unknown;
}

/** Trouble with a server, or a lost race, is no item's fault. But an item may well be why a statement takes too long. */
function isBlameless(error: unknown): boolean {
  if (error instanceof AssentError) return error.name === 'Unavailable';
  if (error instanceof Error && error.name === 'NatsError') return true;
  return errorCode(error) === DEADLOCK || (isOutage(error) && errorCode(error) !== STATEMENT_TIMEOUT);
}

/**
 * Keeps one item from stopping a loop. Each attempt is recorded before it starts, so one that kills the process counts
 * too. After a batch has failed, its items are tried alone, and one that keeps failing is set aside.
 *
 * That is never for good, since the kills may have had another cause. The loop keeps the item, and offers it again.
 */
@Injectable()
export class Supervisor {
  /** Records that an outage kept from being put right. */
  private readonly owed = new Set<() => Promise<void>>();
  /** Starts the IDs of its own batches, which no kill has left behind. */
  private readonly owner = randomUUID();

  constructor(
    private readonly records: UnfinishedWorkRepository,
    private readonly log: Log,
  ) {}

  /** Resolves when every item is done or set aside, and gives the latter. Only an outage makes it throw. */
  async run<Item>(work: Work<Item>): Promise<Item[]> {
    const { loop, items, keyOf } = work;
    if (items.length === 0) return [];
    const suspects = await this.suspects(loop, items.map(keyOf));
    const setAside: Item[] = [];
    for (const { group, isSuspect } of grouped(items, (item) => suspects.has(keyOf(item)))) {
      if (!isSuspect && (await this.tryTogether(work, group))) continue;
      for (const item of group) {
        if (await this.tryAlone(work, item)) continue;
        await work.setAside?.(item);
        setAside.push(item);
      }
    }
    return setAside;
  }

  /**
   * For work whose items go side by side, each at its own pace. Records the batch until `end` is called. The `suspects`
   * are no part of it: each must go through `run`, and one at a time.
   */
  async begin(loop: string, keys: string[]): Promise<{ suspects: Set<string>; end: () => Promise<void> }> {
    const suspects = await this.suspects(loop, keys);
    const id = await this.beginBatch(
      loop,
      keys.filter((key) => !suspects.has(key)),
    );
    return { suspects, end: () => this.endBatch(loop, id) };
  }

  /** The keys that `run` would pass over now. A loop leaves them out of its next batch, or they could fill it. */
  resting(loop: string): Promise<string[]> {
    return this.records.resting(loop);
  }

  private async suspects(loop: string, keys: string[]): Promise<Set<string>> {
    for (const correction of [...this.owed]) if (this.owed.delete(correction)) await this.record(correction);
    return this.records.suspects(loop, keys, this.owner);
  }

  private async beginBatch(loop: string, keys: string[]): Promise<string> {
    const id = `${this.owner} ${randomUUID()}`;
    await this.records.beginBatch(loop, id, keys).catch((error) => this.excuse(error, () => this.endBatch(loop, id)));
    return id;
  }

  private endBatch(loop: string, id: string): Promise<void> {
    return this.record(() => this.records.finish(loop, id));
  }

  private async tryTogether<Item>({ loop, keyOf, work }: Work<Item>, items: Item[]): Promise<boolean> {
    const keys = items.map(keyOf);
    const id = await this.beginBatch(loop, keys);
    try {
      await work(items);
    } catch (error) {
      if (isBlameless(error)) return this.excuse(error, () => this.endBatch(loop, id));
      await this.records.suspects(loop, keys, this.owner, id);
      return false;
    }
    await this.endBatch(loop, id);
    return true;
  }

  private async tryAlone<Item>({ loop, keyOf, work }: Work<Item>, item: Item): Promise<boolean> {
    const key = keyOf(item);
    while (await this.records.beginAlone(loop, key)) {
      try {
        await work([item]);
      } catch (error) {
        if (isBlameless(error)) return this.excuse(error, () => this.records.uncount(loop, key));
        this.log.error({ loop, item: key, err: error }, 'An item of background work failed');
        await this.records.fail(loop, key, errorCode(error) ?? (error instanceof Error ? error.name : 'Error'));
        continue;
      }
      await this.record(() => this.records.finish(loop, key));
      return true;
    }
    return false;
  }

  private async excuse(outage: unknown, correction: () => Promise<void>): Promise<never> {
    await this.record(correction);
    throw outage;
  }

  private async record(correction: () => Promise<void>): Promise<void> {
    await correction().catch(() => this.owed.add(correction));
  }
}

/** Cuts the items into stretches of suspects and of others, and keeps their order. */
function grouped<Item>(items: Item[], suspects: (item: Item) => boolean): { group: Item[]; isSuspect: boolean }[] {
  const groups: { group: Item[]; isSuspect: boolean }[] = [];
  for (const item of items) {
    const [last, isSuspect] = [groups.at(-1), suspects(item)];
    if (last?.isSuspect === isSuspect) last.group.push(item);
    else groups.push({ group: [item], isSuspect });
  }
  return groups;
}
