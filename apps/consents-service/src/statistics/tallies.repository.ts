import { type Statement, readInChunks, runTogether } from '@assent/database';
import { Any, type EntityManager } from 'typeorm';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { type Choices, entriesOfItems } from '../status/choices-column.rules';
import { HAS_CHOICES, STATUS_BYTES, type StoredStatus, statusIf, statusIn } from '../status/stored-status';
import { type CountChanges, REASON_COLUMNS } from './count-changes.rules';
import { DailyCountRow, StandingCountRow, UserTallyRow } from './statistics.entity';
import { type CountedEvent, type CountedPurposes, ruleOf } from './tally.rules';

/** Of one user, only the latest events are counted by day. It bounds what a runaway client can cost. */
const MAX_EVENTS = { count: 20_000, bytes: 2 * 1024 * 1024 };

export interface TallyRow {
  user_ref: string;
  /** `TallyLine[]`, as JSON. */
  lines: string;
  lapses_ms: number | null;
}

/** With what they have added to the counts so far. A user who is gone has no purposes. */
export interface CountedUser extends TallyRow {
  purposes: CountedPurposes;
  events: CountedEvent[];
}

type StoredRow = TallyRow & StoredStatus & { place: string; choices: string | null; events: string };

/** It goes back one event at a time, so that PostgreSQL too unpacks no more than fits. */
const LATEST_EVENTS = `
  WITH RECURSIVE latest AS (
    SELECT 'infinity'::timestamptz AS created_at, 0::bigint AS position, NULL::text AS line, 0 AS count, 0 AS bytes
    UNION ALL SELECT earlier.*, count + 1, bytes + coalesce(octet_length(earlier.line), 0) FROM latest, LATERAL (
      SELECT created_at, position::bigint, CASE WHEN content->'consents' ? 'purposes' THEN concat('[',
        round(date_part('epoch', effective_at) * 1000), ',', arrival, ',', content->'regulation', ',',
        coalesce(content->'source'->'type', 'null'), ',', content->'consents'->'purposes', ',',
        coalesce(content->'refusals_effective_at', 'null'), ',', coalesce(content->'source'->'reason', 'null'), ']') END AS line
      FROM consents.events
      WHERE user_ref = key.ref AND effective_at IS NOT NULL AND (created_at, position) < (latest.created_at, latest.position)
      ORDER BY created_at DESC, events.position DESC LIMIT 1
    ) earlier WHERE count < ${MAX_EVENTS.count} AND bytes < ${MAX_EVENTS.bytes}
  ) SELECT coalesce(string_agg(line, ','), '') AS events FROM latest`;

const SELECT_USERS = `
  SELECT place, key.ref AS user_ref, users.*, coalesce(tally.lines, '[]') AS lines, tally.lapses_ms, events
  FROM unnest($2::uuid[]) WITH ORDINALITY key (ref, place)
  LEFT JOIN LATERAL (
    SELECT CASE WHEN ${HAS_CHOICES} THEN choices::text END AS choices, ${statusIf(`NOT ${HAS_CHOICES}`)}
    FROM consents.users WHERE ref = key.ref LIMIT 1
  ) users ON true
  LEFT JOIN LATERAL (
    SELECT lines, round(extract(epoch FROM lapses_at) * 1000)::float8 AS lapses_ms
    FROM consents.user_tallies WHERE user_ref = key.ref LIMIT 1
  ) tally ON true, LATERAL (${LATEST_EVENTS}) events
  WHERE place > $1`;

function purposesIn(row: StoredRow): CountedPurposes {
  if (row.choices === null) {
    const status = statusIn(row);
    return status.regulations.map((regulation) => [regulation, status.entriesIn(regulation, 'purposes')]);
  }
  const choices = Object.entries(JSON.parse(row.choices) as Choices).sort(([a], [b]) => (a < b ? -1 : 1));
  return choices.map(([regulation, { purposes = {} }]) => [
    regulation,
    entriesOfItems(regulation, 'purposes', purposes),
  ]);
}

/** Each user's choices and events are of one moment. A write after it has queued them again. */
export async function* countedUsers(transaction: EntityManager, refs: string[]): AsyncIterable<CountedUser> {
  const rows = readInChunks<StoredRow>(transaction, {
    after: (last) => [SELECT_USERS, last?.place ?? 0, refs],
    order: 'place',
    bytes: `${STATUS_BYTES} + coalesce(octet_length(choices), 0) + octet_length(events) + octet_length(lines)`,
  });
  for await (const row of rows)
    yield { ...row, purposes: purposesIn(row), events: JSON.parse(`[${row.events}]`) as CountedEvent[] };
}

const ADD_QUARTERS = `quarters = (
  SELECT jsonb_object_agg(key, count) FROM (
    SELECT key, sum(value::int) AS count
    FROM (SELECT * FROM jsonb_each_text(daily_counts.quarters) UNION ALL SELECT * FROM jsonb_each_text(excluded.quarters)) both_rows
    GROUP BY key
  ) sums WHERE count <> 0)`;

function addTo(
  table: string,
  keys: string[],
  amounts: string[],
  rows: object[],
  ...more: string[]
): Statement | undefined {
  if (rows.length === 0) return undefined;
  const sums = amounts.map((name) => `${name} = coalesce(${table}.${name}, 0) + excluded.${name}`);
  return [
    `INSERT INTO consents.${table} SELECT * FROM json_populate_recordset(NULL::consents.${table}, $1)
     ON CONFLICT (organization_id, regulation, purpose${keys.map((key) => `, ${key}`).join('')}) DO UPDATE SET ${[...sums, ...more].join()}`,
    JSON.stringify(rows),
  ];
}

/** Stores new tallies, and moves the counts by as much. What falls to zero is deleted: a name may be personal. */
export async function writeTallies(
  transaction: EntityManager,
  { organizationId: organization_id, catalogue }: { organizationId: string; catalogue?: Catalogue },
  tallies: TallyRow[],
  changes: CountChanges,
): Promise<void> {
  if (tallies.length === 0) return;
  const standing = changes.standing.map((row) => ({ ...row, organization_id, rule: ruleOf(row.purpose, catalogue) }));
  const daily = changes.daily.map((row) => ({
    ...row,
    organization_id,
    day: new Date(row.day * 86_400_000).toISOString().slice(0, 10),
  }));
  const isEmpty = ({ lines }: TallyRow): boolean => lines === '[]';
  await runTogether(transaction, [
    [
      `INSERT INTO consents.user_tallies SELECT user_ref, $1, lines, to_timestamp(lapses_ms / 1000)
       FROM json_to_recordset($2) AS given (user_ref uuid, lines text, lapses_ms float8)
       ON CONFLICT (user_ref) DO UPDATE SET lines = excluded.lines, lapses_at = excluded.lapses_at`,
      organization_id,
      JSON.stringify(tallies.filter((tally) => !isEmpty(tally))),
    ],
    addTo('standing_counts', [], ['users', 'granted', 'refused', 'lapsed'], standing),
    addTo(
      'daily_counts',
      ['day', 'source'],
      ['grants', 'withdrawals', 'first_refusals', ...REASON_COLUMNS],
      daily,
      ADD_QUARTERS,
    ),
  ]);

  const gone = tallies.filter(isEmpty).map(({ user_ref }) => user_ref);
  if (gone.length > 0) await transaction.delete(UserTallyRow, { user_ref: Any(gone) });
  const fewer = standing.filter(({ users }) => users < 0).map(({ purpose }) => purpose);
  if (fewer.length > 0) await transaction.delete(StandingCountRow, { organization_id, purpose: Any(fewer), users: 0 });
  const quieter = daily.filter(({ grants, withdrawals }) => grants < 0 || withdrawals < 0);
  if (quieter.length === 0) return;
  const [regulation, day] = (['regulation', 'day'] as const).map((key) =>
    Any([...new Set(quieter.map((row) => row[key]))]),
  );
  await transaction.delete(DailyCountRow, { organization_id, regulation, day, grants: 0, withdrawals: 0 });
}
