import { isAddress } from '@assent/addresses';
import type { Retention } from '@assent/contracts';
import { readChunk } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { currentCatalogue } from '../catalogue/catalogue-cache';
import { STATUS_BYTES, STATUS_COLUMNS, type StoredStatus, statusIn } from '../status/stored-status';
import { addressOf, profileIn } from '../users/address.rules';
import { addressFieldOf } from '../users/addresses';
import { type Candidate, DAY_MS } from './fate.rules';

/** Of one user, in one run. */
const MOST_STALE = 1000;

const ONLY_WITHDRAWS = `(jsonb_path_exists(content, '$.consents.** ? (@.enabled == false || exists(@.disabled[0]))')
  AND NOT jsonb_path_exists(content, '$.consents.** ? (@.enabled == true)'))`;

/** `$2` is the time before which an unconfirmed event is stale. */
const selectUsers = (condition: string): string => `
  SELECT users.position, id, organization_user_id, created_at, ${STATUS_COLUMNS}, coalesce(stale_ids, '{}') AS "staleIds",
    edits <> '[]' OR events > coalesce(cardinality(stale_ids), 0) AS "hasMore", "pendingMs", "hasPendingRefusal",
    ARRAY(SELECT id FROM consents.former_ids WHERE user_ref = ref AND id LIKE '%@%' LIMIT 10) AS former_ids
  FROM consents.users, LATERAL (
    SELECT count(*) AS events, date_part('epoch', max(created_at) FILTER (WHERE effective_at IS NULL)) * 1000 AS "pendingMs",
      (array_agg(id) FILTER (WHERE effective_at IS NULL AND created_at < $2 AND NOT ${ONLY_WITHDRAWS}))[:${MOST_STALE}] AS stale_ids,
      count(*) FILTER (WHERE effective_at IS NULL AND ${ONLY_WITHDRAWS}) > 0 AS "hasPendingRefusal"
    FROM consents.events WHERE user_ref = ref
  ) of_events WHERE organization_id = $1 AND ${condition}`;

export interface Rules extends Retention {
  organizationId: string;
  nowMs: number;
}

export type FoundCandidate = Candidate & { id: string; position: string };

type Row = Omit<FoundCandidate, 'status'> & StoredStatus & { former_ids: string[] };

/** The next users in the order of their creation, or only the one with this `ref`. */
export async function candidates(
  manager: EntityManager,
  { organizationId, pending_days, nowMs }: Rules,
  which: { after: string; limit: number } | { ref: string },
): Promise<{ users: FoundCandidate[]; hasMore: boolean }> {
  const [catalogue, field] = [
    await currentCatalogue(manager, organizationId),
    await addressFieldOf(manager, organizationId),
  ];
  const staleBefore = new Date(pending_days == null ? -1 : nowMs - pending_days * DAY_MS);
  const [condition, value] =
    'ref' in which ? ['ref = $3', which.ref] : ['users.position > $3 AND users.position > 0', which.after];
  const { rows, hasMore } = await readChunk<Row>(manager, {
    after: () => [selectUsers(condition), organizationId, staleBefore, value],
    order: 'position',
    bytes: `${STATUS_BYTES} + octet_length("staleIds"::text)`,
    rows: 'ref' in which ? 1 : which.limit,
  });
  const users = rows.map((row): FoundCandidate => {
    const status = statusIn(row);
    const hasAddress =
      row.former_ids.some(isAddress) || addressOf(row.organization_user_id, profileIn(status), field) !== undefined;
    return Object.assign(row, { status, catalogue, hasAddress });
  });
  return { users, hasMore };
}
