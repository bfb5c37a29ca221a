import { type Statement, limitOf, runTogether } from '@assent/database';
import type { EntityManager } from 'typeorm';
import type { CountChanges } from './count-changes.rules';
import { type CountedEvent, ruleOf } from './tally.rules';
import type { Catalogue } from '../catalogue/catalogue.rules';
import type { Status } from '../status/status.rules';
import { type StoredUser, withStatus } from '../status/stored-status';
import { allBoundedRows } from '../audience/bounded-rows';

/** Of one user's events, the latest so many are counted by day. It bounds what a runaway client can cost. */
const MAX_EVENTS = 20_000;

export interface CountedUser {
  ref: string;
  /** For a user who is gone, it is empty. */
  status: Status;
  events: CountedEvent[];
  /** What they have added to the counts so far: the JSON of their tally's lines, and when it lapses. */
  lines: string;
  lapses_ms: number | null;
}

type StoredRow = StoredUser<Omit<CountedUser, 'events'>> & { place: string; events: string };

export interface TallyRow {
  user_ref: string;
  lines: string;
  lapses_ms: number | null;
}

const SELECT_USERS = {
  select: `SELECT place, key.ref, users.*, coalesce(tally.lines, '[]') AS lines, tally.lapses_ms, events.events
    FROM unnest($2::uuid[]) WITH ORDINALITY key (ref, place)
    LEFT JOIN LATERAL (SELECT status, stamps, ledger FROM consents.users WHERE ref = key.ref LIMIT 1) users ON true
    LEFT JOIN LATERAL (
      SELECT lines, round(extract(epoch FROM lapses_at) * 1000)::float8 AS lapses_ms
      FROM consents.user_tallies WHERE user_ref = key.ref LIMIT 1
    ) tally ON true,
    LATERAL (
      SELECT coalesce(string_agg(concat('[', round(date_part('epoch', effective_at) * 1000), ',', arrival, ',',
        content->'regulation', ',', coalesce(content->'source'->'type', 'null'), ',', content->'consents'->'purposes', ',',
        coalesce(content->'refusals_effective_at', 'null'), ']'), ','), '') AS events
      FROM (
        SELECT effective_at, arrival, content FROM consents.events WHERE user_ref = key.ref AND effective_at IS NOT NULL
        ORDER BY created_at DESC, position DESC ${limitOf(MAX_EVENTS)}
      ) latest WHERE content->'consents' ? 'purposes'
    ) events
    WHERE place > $1`,
  size: 'coalesce(octet_length(status) + octet_length(stamps), pg_column_size(ledger), 0) + octet_length(events)',
};

/** Each user's status and events are of one moment. A write after it has queued them again. */
export async function* countedUsers(transaction: EntityManager, refs: string[]): AsyncIterable<Iterable<CountedUser>> {
  for await (const rows of allBoundedRows<StoredRow>(transaction, { ...SELECT_USERS, parameters: [0, refs] }))
    yield opened(rows);
}

/** One at a time: a thousand open statuses would outlive the young heap, and cost much more to collect. */
function* opened(rows: StoredRow[]): Iterable<CountedUser> {
  for (const { events, ...row } of rows)
    yield Object.assign(withStatus<Omit<CountedUser, 'events'>>(row), {
      events: JSON.parse(`[${events}]`) as CountedEvent[],
    });
}

function addTo(table: string, keys: string[], amounts: string[], rows: object[]): Statement | undefined {
  if (rows.length === 0) return undefined;
  const sums = amounts.map((name) => `${name} = ${table}.${name} + excluded.${name}`);
  return [
    `INSERT INTO consents.${table} SELECT * FROM json_populate_recordset(NULL::consents.${table}, $1)
     ON CONFLICT (organization_id, regulation, purpose${keys.map((key) => `, ${key}`).join('')}) DO UPDATE SET ${sums.join()}`,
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
    addTo('daily_counts', ['day', 'source'], ['grants', 'withdrawals', 'first_refusals'], daily),
  ]);

  const gone = tallies.filter(isEmpty).map(({ user_ref }) => user_ref);
  if (gone.length > 0) await transaction.query('DELETE FROM consents.user_tallies WHERE user_ref = ANY($1)', [gone]);
  const fewer = standing.filter(({ users }) => users < 0).map(({ purpose }) => purpose);
  if (fewer.length > 0) {
    await transaction.query(
      'DELETE FROM consents.standing_counts WHERE organization_id = $1 AND purpose = ANY($2) AND users = 0',
      [organization_id, fewer],
    );
  }
  const quieter = daily.filter(({ grants, withdrawals }) => grants < 0 || withdrawals < 0);
  if (quieter.length > 0) {
    await transaction.query(
      `DELETE FROM consents.daily_counts
       WHERE organization_id = $1 AND regulation = ANY($2) AND day = ANY($3) AND grants = 0 AND withdrawals = 0`,
      [organization_id, [...new Set(quieter.map(({ regulation }) => regulation))], quieter.map(({ day }) => day)],
    );
  }
}
