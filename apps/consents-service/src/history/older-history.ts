import { setTimeout as sleep } from 'node:timers/promises';
import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { UserLookup } from '../users/records.rules';
import { HistoryUpgradeRow } from './history.entity';
import { IS_BEHIND } from './history.repository';
import { UserWriter, type Write } from '../writes/user-writer';

const LOOP = 'older history';
const SCANNED_AT_ONCE = 500;
const LOCKED_AT_ONCE = 20;
const BETWEEN_PASSES_MS = 60_000;
const FIRST_REF = '00000000-0000-0000-0000-000000000000';

/** Every write first brings its users' history up to date. This one does nothing else. */
export const catchUpWrite = (lookup: UserLookup): Write<void> => ({
  lookups: [lookup],
  decide: () => Promise.resolve(),
});

/**
 * Puts what older releases wrote into the history, in the background. It goes over all users again and again while
 * older replicas may still run, and ends with a pass that began after that.
 */
@Injectable()
export class OlderHistory implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private pass?: { after: string; isLast: boolean };

  constructor(
    private readonly database: DataSource,
    private readonly writer: UserWriter,
    private readonly supervisor: Supervisor,
    log: Log,
  ) {
    this.loop = new Loop({ name: LOOP, log, idleMs: BETWEEN_PASSES_MS, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async step(): Promise<boolean> {
    const [upgrade] = await this.database.query<{ isLast: boolean }[]>(
      'SELECT open_until < now() AS "isLast" FROM consents.history_upgrade',
    );
    if (!upgrade) return false;
    const pass = (this.pass ??= { after: FIRST_REF, ...upgrade });
    const startedAt = Date.now();
    const users = await this.database.query<(UserLookup & { ref: string; isBehind: boolean })[]>(
      `SELECT ref, organization_id AS "organizationId", id, ${IS_BEHIND} AS "isBehind"
       FROM consents.users WHERE ref > $1 ORDER BY ref LIMIT ${SCANNED_AT_ONCE}`,
      [pass.after],
    );
    if (users.length === 0) {
      if (pass.isLast) await this.database.getRepository(HistoryUpgradeRow).deleteAll();
      this.pass = undefined;
      return false;
    }

    const behind = users.filter(({ isBehind }) => isBehind).slice(0, LOCKED_AT_ONCE);
    const setAside = await this.supervisor.run({
      loop: LOOP,
      items: behind,
      keyOf: ({ ref }) => ref,
      work: async (lookups) => {
        for (const error of await this.writer.inOrder(lookups.map(catchUpWrite))) if (error) throw error;
      },
    });
    pass.isLast &&= setAside.length === 0;
    pass.after = (behind.length === LOCKED_AT_ONCE ? behind : users).at(-1)?.ref ?? pass.after;
    // Half of the time is left to live traffic.
    await sleep(Math.min(Date.now() - startedAt, 1000));
    return true;
  }
}
