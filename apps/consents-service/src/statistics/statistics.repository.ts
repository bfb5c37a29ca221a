import type { Movement, StatsRange } from '@assent/contracts';
import type { EntityManager } from 'typeorm';
import type { StandingCount } from './count-changes.rules';

/** A sum over one day or over one source. The other is `null`. */
export interface MovementRow extends Movement {
  purpose: string;
  date: string | null;
  source: string | null;
}

/** Largest first. With `names`, only those. */
export function readStanding(
  manager: EntityManager,
  organizationId: string,
  { regulation, names, limit }: { regulation: string; names?: string[]; limit: number },
): Promise<(StandingCount & { total: number })[]> {
  return manager.query(
    `SELECT regulation, purpose, users, granted, refused, lapsed, count(*) OVER ()::int AS total FROM consents.standing_counts
     WHERE organization_id = $1 AND regulation = $2 AND ($3::text[] IS NULL OR purpose = ANY($3))
     ORDER BY users DESC, purpose LIMIT $4`,
    [organizationId, regulation, names ?? null, limit],
  );
}

/** `shownAs` maps each name to read to the one that it is summed under. */
export function readMovements(
  manager: EntityManager,
  organizationId: string,
  { regulation, from, to }: StatsRange,
  { shownAs, limit }: { shownAs: Map<string, string>; limit: number },
): Promise<MovementRow[]> {
  return manager.query(
    `SELECT shown AS purpose, day::text AS date, source,
       sum(grants)::int AS grants, sum(withdrawals)::int AS withdrawals, sum(first_refusals)::int AS first_refusals
     FROM consents.daily_counts JOIN unnest($5::text[], $6::text[]) names (name, shown) ON name = purpose
     WHERE organization_id = $1 AND regulation = $2 AND day BETWEEN $3 AND $4
     GROUP BY GROUPING SETS ((shown, day), (shown, source)) ORDER BY day, sum(grants + withdrawals) DESC, source LIMIT $7`,
    [organizationId, regulation, from, to, [...shownAs.keys()], [...shownAs.values()], limit],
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
export async function isCounted(manager: EntityManager, organizationId: string, purpose: string): Promise<boolean> {
  const rows = await manager.query<unknown[]>(
    'SELECT FROM consents.standing_counts WHERE organization_id = $1 AND purpose = $2 LIMIT 1',
    [organizationId, purpose],
  );
  return rows.length > 0;
}
