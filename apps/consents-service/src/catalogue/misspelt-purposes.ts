import type { WarningCode } from '@assent/contracts';
import type { Consents } from '@assent/event-schema';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import type { KnownUsers } from '../users/known-users.rules';
import { MOST, PurposesInUse } from './purposes-in-use.rules';

const CACHED_BYTES = 8 * 1024 * 1024;

/** It reads a bounded stretch of the index, however many IDs an organization has made up. */
const READ_COUNTS = `
  SELECT purpose, sum(users)::float8 AS users
  FROM (SELECT purpose, users FROM consents.standing_counts WHERE organization_id = $1 ORDER BY purpose LIMIT 2000) counts
  WHERE users > 0 AND length(purpose) <= ${MOST.idLength}
  GROUP BY purpose ORDER BY users DESC LIMIT ${MOST.counted}`;

const byOrganization = new LRUCache<string, PurposesInUse>({ maxSize: CACHED_BYTES });

async function purposesInUse(manager: EntityManager, organizationId: string, ids: string[]): Promise<PurposesInUse> {
  const cached = byOrganization.get(organizationId);
  if (cached?.isFreshFor(ids, Date.now())) return cached;
  const rows = await manager.query<{ purpose: string; users: number }[]>(READ_COUNTS, [organizationId]);
  const counted = rows.map(({ purpose, users }): [string, number] => [purpose, users]);
  return new PurposesInUse(counted, Date.now(), byOrganization.get(organizationId));
}

/** For an organization with no catalogue: warns of a purpose that is one slip from a more common one. */
export async function misspeltPurposes(
  manager: EntityManager,
  organizationId: string,
  consents: Consents | undefined,
  { isWritten = false } = {},
): Promise<WarningCode[]> {
  const ids = (consents?.purposes ?? []).map(({ id }) => id).filter((id) => id.length <= MOST.idLength);
  if (ids.length === 0) return [];
  const inUse = await purposesInUse(manager, organizationId, ids);
  const hasSlip = inUse.hasSlip(ids);
  if (isWritten) inUse.noteWritten(ids, Date.now());
  // The cache measures an entry only when it is new.
  byOrganization.delete(organizationId);
  byOrganization.set(organizationId, inUse, { size: inUse.bytes });
  return hasSlip ? ['unknown_purpose'] : [];
}

/** The same for a write. It reads in the write's transaction, so it never waits for a second connection. */
export async function misspeltInWrite(
  { transaction, known }: { transaction: EntityManager; known: KnownUsers },
  organizationId: string,
  consents: Consents | undefined,
): Promise<WarningCode[]> {
  if (known.catalogues.has(organizationId)) return [];
  return misspeltPurposes(transaction, organizationId, consents, { isWritten: true });
}
