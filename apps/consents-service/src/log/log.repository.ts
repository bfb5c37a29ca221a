import { randomUUID } from 'node:crypto';
import { isOutage } from '@assent/errors';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager, IsNull } from 'typeorm';
import { LogBatchRow, LogRow, ServerMarkRow } from './log.entity';

/** Just after a promotion, the last checkpoint still has the old one. */
const TIMELINE = `upper(lpad(to_hex(
  greatest((pg_control_checkpoint()).timeline_id, (pg_control_recovery()).min_recovery_end_timeline)), 8, '0'))`;

/** Hosted servers bar these, or refuse them when they run. None is needed. */
const OPTIONAL_FACTS = [
  '(pg_control_system()).system_identifier',
  TIMELINE,
  "extract(epoch FROM (pg_stat_file('PG_VERSION')).change)",
];

@Injectable()
export class LogRepository implements OnModuleInit {
  private readonly facts = ["'consents.logs'::regclass::oid"];

  constructor(private readonly database: DataSource) {}

  async onModuleInit(): Promise<void> {
    for (const fact of OPTIONAL_FACTS) {
      try {
        await this.database.query(`SELECT ${fact}`);
        this.facts.push(fact);
      } catch (error) {
        if (isOutage(error)) throw error;
      }
    }
  }

  /**
   * Tells this database from a restored or promoted copy of it, which may lack what was signed last. A dump gives the
   * table a new number, recovery starts a new timeline, and copied files have a new date. A restart changes none.
   * Where the timeline cannot be read the server's mark stands in, which a crash changes too.
   */
  async home(manager: EntityManager): Promise<string> {
    const [{ home }] = await manager.query<[{ home: string }]>(`SELECT concat_ws(' ', ${this.facts.join()}) AS home`);
    if (this.facts.includes(TIMELINE)) return home;
    const row = { id: true, mark: randomUUID() };
    await manager.createQueryBuilder().insert().into(ServerMarkRow).values(row).orIgnore().execute();
    return `${home} ${(await manager.findOneByOrFail(ServerMarkRow, { id: true })).mark}`;
  }

  async organizationsWithWaitingLeaves(): Promise<string[]> {
    const batches = this.database.createQueryBuilder(LogBatchRow, 'batch').where({ first_index: IsNull() });
    const rows = await batches.select('batch.organization_id', 'id').distinct().getRawMany<{ id: string }>();
    return rows.map(({ id }) => id);
  }
}

/** Makes each log take a new origin before it signs again. */
export async function leaveOrigins(manager: EntityManager): Promise<void> {
  await manager.updateAll(LogRow, { home: '' });
}

export function findLog(manager: EntityManager, organizationId: string): Promise<LogRow | null> {
  return manager.findOneBy(LogRow, { organization_id: organizationId });
}

/** Without `waits`, it gives `null` if another replica has the log. */
export function lockLog(transaction: EntityManager, organizationId: string, waits: boolean): Promise<LogRow | null> {
  return transaction.findOne(LogRow, {
    where: { organization_id: organizationId },
    lock: { mode: 'pessimistic_write', onLocked: waits ? undefined : 'skip_locked' },
  });
}
