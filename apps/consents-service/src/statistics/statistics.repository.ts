import type { Movement, StatsRange } from '@assent/contracts';
import { Zone } from '@assent/validation';
import { Any, type EntityManager } from 'typeorm';
import { REASON_COLUMNS } from './count-changes.rules';
import { StandingCountRow } from './statistics.entity';
import { QUARTER_MS } from './tally.rules';

const DAY_MS = 86_400_000;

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

const MOVED = ['grants', 'withdrawals', 'first_refusals'];
const OF_PURPOSES = `consents.daily_counts JOIN unnest($5::text[], $6::int[]) names (name, place) ON name = purpose
  WHERE organization_id = $1 AND regulation = $2`;

const IN_UTC = `SELECT * FROM ${OF_PURPOSES} AND day BETWEEN $3 AND $4`;

/**
 * `$8` has the quarters of an hour, counted from 1970, at which the zone's days begin. Each day in UTC is split by its
 * `quarters`. What those do not cover stays at its noon: the reasons, and moves that an older release has counted.
 */
const IN_ZONE = `
  SELECT * FROM (
    SELECT place, source, $3::date + width_bucket((day - '1970-01-01') * 96 + quarter, $8::int[]) - 1 AS day, part.*
    FROM (SELECT * FROM ${OF_PURPOSES} AND day BETWEEN $3::date - 1 AND $4::date + 1) counts, LATERAL (
      WITH timed AS (
        SELECT key::int / 3 AS quarter, value::int * (key::int % 3 = 0)::int AS grants,
          value::int * (key::int % 3 > 0)::int AS withdrawals, value::int * (key::int % 3 = 2)::int AS first_refusals
        FROM jsonb_each_text(quarters)
      )
      SELECT *, ${REASON_COLUMNS.map((column) => `0 AS ${column}`).join()} FROM timed UNION ALL
      SELECT 48, ${MOVED.map((name) => `counts.${name} - coalesce(sum(timed.${name}), 0)`).join()}, ${REASON_COLUMNS.join()} FROM timed
    ) part
  ) parts WHERE day BETWEEN $3 AND $4`;

/** `purposes` has the names of each. */
export function readMovements(
  manager: EntityManager,
  organizationId: string,
  { regulation, from, to, timezone }: StatsRange,
  { purposes, limit }: { purposes: string[][]; limit: number },
): Promise<MovementRow[]> {
  const places = purposes.flatMap((names, place) => names.map(() => place));
  const zone = timezone === undefined ? undefined : Zone.named(timezone);
  return manager.query(
    `SELECT place, day::text AS date, source, ${MOVED.map((name) => `greatest(sum(${name}), 0)::int AS ${name}`).join()},
       ARRAY[${REASON_COLUMNS.map((column) => `coalesce(sum(${column}), 0)::int`).join()}] AS reasons
     FROM (${zone ? IN_ZONE : IN_UTC}) moves GROUP BY GROUPING SETS ((place, day), (place, source))
     HAVING sum(grants + withdrawals) > 0 ORDER BY day, sum(grants + withdrawals) DESC, source LIMIT $7`,
    [
      organizationId,
      regulation,
      from,
      to,
      purposes.flat(),
      places,
      limit,
      ...(zone ? [dayStarts(zone, from, to)] : []),
    ],
  );
}

/** With the start of the day after the last. */
function dayStarts(zone: Zone, from: string, to: string): number[] {
  const starts: number[] = [];
  for (let dayMs = Date.parse(from); dayMs <= Date.parse(to) + DAY_MS; dayMs += DAY_MS)
    starts.push(Math.round(zone.startOf(dayMs) / QUARTER_MS));
  return starts;
}

/** Has every user counted again if an older release has left a day without its times. */
export async function recountForQuarters(manager: EntityManager, organizationId: string): Promise<void> {
  await manager.query(
    `UPDATE consents.count_progress SET recount_after = 0 WHERE organization_id = $1 AND recount_after IS NULL AND EXISTS (
       SELECT FROM consents.daily_counts WHERE organization_id = $1
         AND grants + withdrawals > (SELECT coalesce(sum(value::int), 0) FROM jsonb_each_text(quarters)))`,
    [organizationId],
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
