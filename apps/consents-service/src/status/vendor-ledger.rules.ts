import { type Path, VENDOR_LISTS } from '@assent/choices';
import type { Vendors } from '@assent/event-schema';
import { type Entry, type Stamp, isBefore } from './ledger.rules';

/** How many vendors in a row, in the order of the lists, one event has set. */
type Run = [count: number, atMs: number, arrival: number];

interface Choice {
  enabled: boolean;
  stamp: Stamp;
}

/**
 * The ledger of one regulation's vendors. There are hundreds, mostly set by one event, and none is ever cleared. So the
 * lists that callers see are the stored form, and beside them stand only runs of stamps.
 */
export class VendorLedger {
  private readonly byBasis = { enabled: new Map<string, Choice>(), enabled_li: new Map<string, Choice>() };

  constructor(
    private readonly regulation: string,
    lists: Vendors = {},
    runs: Run[] = [],
  ) {
    const stamps = runs.flatMap(([count, atMs, arrival]) => Array<Stamp>(count).fill({ atMs, arrival }));
    let index = 0;
    for (const [list, basis, enabled] of VENDOR_LISTS) {
      for (const id of lists[list] ?? []) this.byBasis[basis].set(id, { enabled, stamp: stamps[index++] as Stamp });
    }
  }

  set([, , id = '', basis]: Path, value: unknown, stamp: Stamp): void {
    const choices = this.byBasis[basis as 'enabled'];
    const current = choices.get(id);
    if (!current || !isBefore(stamp, current.stamp)) choices.set(id, { enabled: value === true, stamp });
  }

  get(path: Path): Entry | undefined {
    const choice = this.byBasis[path[3] as 'enabled'].get(path[2] ?? '');
    return choice && [path, choice.enabled, choice.stamp.atMs, choice.stamp.arrival];
  }

  entries(): Entry[] {
    return Object.entries(this.byBasis).flatMap(([basis, choices]) =>
      [...choices.keys()].sort().map((id) => this.get([this.regulation, 'vendors', id, basis]) as Entry),
    );
  }

  stored(): { lists: Required<Vendors>; runs: Run[] } {
    const lists: Required<Vendors> = { enabled: [], disabled: [], enabled_li: [], disabled_li: [] };
    const runs: Run[] = [];
    for (const [list, basis, enabled] of VENDOR_LISTS) {
      const choices = this.byBasis[basis];
      for (const [id, choice] of choices) if (choice.enabled === enabled) lists[list].push(id);
      for (const id of lists[list].sort()) {
        const { atMs, arrival } = (choices.get(id) as Choice).stamp;
        const run = runs.at(-1);
        if (run?.[1] === atMs && run[2] === arrival) run[0]++;
        else runs.push([1, atMs, arrival]);
      }
    }
    return { lists, runs };
  }
}
