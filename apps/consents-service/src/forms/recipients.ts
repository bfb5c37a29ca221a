import { foldUserId } from '@assent/event-schema';
import type { EntityManager } from 'typeorm';
import { PROFILE_ALONE, statusIn } from '../status/stored-status';
import { addressOf, profileIn } from '../users/address.rules';
import { addressFieldOf } from '../users/addresses';
import { KEYS, OWNER, SPELT_OTHERWISE, keysOf } from '../users/user-resolver';

/** One statement looks at so many users, and gives at most `found` of them. */
const SEARCH = { users: 20_000, found: 200 };

export interface Recipient {
  ref: string;
  organization_user_id: string;
  /** A status that holds nothing else. */
  profile: string | null;
}

const COLUMNS = `ref, organization_user_id, ${PROFILE_ALONE} AS profile`;

/** People do not type their address the same way twice, so the spelling is ignored whatever `user_id_matching` says. */
export async function userWithId(
  manager: EntityManager,
  organizationId: string,
  address: string,
): Promise<Recipient | undefined> {
  const [user] = await manager.query<Recipient[]>(
    `SELECT found.* FROM ${KEYS}, LATERAL (
       SELECT ${COLUMNS} FROM consents.users WHERE ref = coalesce(${OWNER}, (SELECT ref FROM ${SPELT_OTHERWISE} LIMIT 1))
     ) found`,
    [keysOf([{ organizationId, organizationUserId: address }])],
  );
  return user;
}

/** Where mail for them goes, folded. */
export function addressFor({ organization_user_id, profile }: Recipient, field: string): string {
  const fields = profile === null ? {} : profileIn(statusIn({ status: profile, ledger: null }));
  return foldUserId(addressOf(organization_user_id, fields, field) ?? '');
}

/**
 * The oldest user at each of these folded addresses. No index has them, since that would cost every write. So this reads
 * all of an organization's profiles, apart from those that are large enough to be stored deflated.
 */
export async function searchProfiles(
  manager: EntityManager,
  organizationId: string,
  addresses: string[],
  onProgress: () => Promise<unknown>,
): Promise<Map<string, Recipient>> {
  const field = await addressFieldOf(manager, organizationId);
  const found = new Map<string, Recipient>();
  for (let after = '0'; found.size < new Set(addresses).size; await onProgress()) {
    const [{ last, users }] = await manager.query<[{ last: string | null; users: Recipient[] }]>(
      `WITH part AS (
         SELECT position, ${COLUMNS} FROM consents.users WHERE organization_id = $1 AND position > $2 AND position > 0
         ORDER BY position LIMIT ${SEARCH.users}
       ) SELECT (SELECT max(position) FROM part) AS last, (SELECT coalesce(json_agg(hit), '[]') FROM (
         SELECT * FROM part WHERE organization_user_id IS NOT NULL AND regexp_split_to_array(lower(profile), '[" <>]') && $3
         ORDER BY position LIMIT ${SEARCH.found}
       ) hit) AS users`,
      [organizationId, after, addresses],
    );
    for (const user of users) {
      const address = addressFor(user, field);
      if (addresses.includes(address) && !found.has(address)) found.set(address, user);
    }
    if (last === null) break;
    after = last;
  }
  return found;
}
