import type { Movement, StatsRange } from '@assent/contracts';
import { Any, type EntityManager } from 'typeorm';
import { REASON_COLUMNS } from './count-changes.rules';
import { StandingCountRow } from './statistics.entity';

/** A sum over one day or over one source. The other is `null`. */
export interface MovementRow extends Movement {
  /** Its purpose's place in the list that was asked for. */
  place: number;
  date: string | null;
  source: string | null;
  /** In the order of `LEAVING_REASONS`. */
  reasons: number[];
}

/** Largest first, and how many there are. With `names`, only those. */
export function readStanding(
  manager: EntityManager,
  organizationId: string,
  { regulation, names, limit }: { regulation: string; names?: string[]; limit: number },
): Promise<[StandingCountRow[], number]> {
  return manager.findAndCount(StandingCountRow, {
    where: { organization_id: organizationId, regulation, ...(names && { purpose: Any(names) }) },
    order: { users: 'DESC', purpose: 'ASC' },
    take: limit,
  });
}

/** `purposes` has the names of each. */
export function readMovements(
  manager: EntityManager,
  organizationId: string,
  { regulation, from, to }: StatsRange,
  { purposes, limit }: { purposes: string[][]; limit: number },
): Promise<MovementRow[]> {
  const places = purposes.flatMap((names, place) => names.map(() => place));
  return manager.query(
    `SELECT place, day::text AS date, source,
       sum(grants)::int AS grants, sum(withdrawals)::int AS withdrawals, sum(first_refusals)::int AS first_refusals,
       ARRAY[${REASON_COLUMNS.map((column) => `coalesce(sum(${column}), 0)::int`).join()}] AS reasons
     FROM consents.daily_counts JOIN unnest($5::text[], $6::int[]) names (name, place) ON name = purpose
     WHERE organization_id = $1 AND regulation = $2 AND day BETWEEN $3 AND $4
     GROUP BY GROUPING SETS ((place, day), (place, source)) ORDER BY day, sum(grants + withdrawals) DESC, source LIMIT $7`,
    [organizationId, regulation, from, to, purposes.flat(), places, limit],
  );
}

export async function countedRegulations(manager: EntityManager, organizationId: string): Promise<string[]> {
  const rows = await manager.query<{ regulation: string }[]>(
    'SELECT DISTINCT regulation FROM consents.standing_counts WHERE organization_id = $1 ORDER BY regulation LIMIT 1000',
    [organizationId],
  );
  return rows.map(({ regulation }) => regulation);
}

/** Whether anybody's status has the purpose, under any regulation. */
export function isCounted(manager: EntityManager, organizationId: string, purpose: string): Promise<boolean> {
  return manager.existsBy(StandingCountRow, { organization_id: organizationId, purpose });
}
