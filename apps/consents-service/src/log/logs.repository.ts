import type { EntityManager } from 'typeorm';
import { LogRow } from '../history/history.entity';

/** Each function with the fact that it gives. Hosted servers bar some, and PostgreSQL checks that before it runs any. */
const FACTS_OF_A_COPY = [
  ['pg_control_system()', '(pg_control_system()).system_identifier'],
  ['pg_walfile_name(pg_lsn)', 'left(pg_walfile_name(pg_current_wal_lsn()), 8)'],
  ['pg_stat_file(text)', "extract(epoch FROM (pg_stat_file('PG_VERSION')).change)"],
] as const;

/**
 * Tells this database from a restored or promoted copy of it, which may lack what was signed last. A dump gives the
 * table a new number, recovery starts a new timeline, and copied files have a new date. A restart changes none.
 */
export async function homeOf(manager: EntityManager): Promise<string> {
  const allowed = await manager.query<{ name: string }[]>(
    "SELECT name FROM unnest($1::text[]) name WHERE has_function_privilege(name, 'EXECUTE')",
    [FACTS_OF_A_COPY.map(([name]) => name)],
  );
  const facts = FACTS_OF_A_COPY.filter(([name]) => allowed.some((row) => row.name === name)).map(([, fact]) => fact);
  const [{ home }] = await manager.query<[{ home: string }]>(
    `SELECT concat_ws(' ', ${["'consents.logs'::regclass::oid", ...facts].join()}) AS home`,
  );
  return home;
}

/** Makes each log take a new origin before it signs again. */
export async function leaveOrigins(manager: EntityManager): Promise<void> {
  await manager.query("UPDATE consents.logs SET home = ''");
}

export function findLog(manager: EntityManager, organizationId: string): Promise<LogRow | null> {
  return manager.findOneBy(LogRow, { organization_id: organizationId });
}

/** Without `waits`, it gives `undefined` if another replica has the log. */
export async function lockLog(
  transaction: EntityManager,
  organizationId: string,
  waits: boolean,
): Promise<LogRow | undefined> {
  const query = `SELECT * FROM consents.logs WHERE organization_id = $1 FOR UPDATE ${waits ? '' : 'SKIP LOCKED'}`;
  return (await transaction.query<LogRow[]>(query, [organizationId]))[0];
}

export async function organizationsWithWaitingLeaves(manager: EntityManager): Promise<string[]> {
  const rows = await manager.query<{ id: string }[]>(
    'SELECT DISTINCT organization_id AS id FROM consents.log_batches WHERE first_index IS NULL',
  );
  return rows.map(({ id }) => id);
}
