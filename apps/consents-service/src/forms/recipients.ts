import { foldUserId } from '@assent/event-schema';
import type { EntityManager } from 'typeorm';
import { hashesToFind } from '../search/address-hashes.rules';
import { PROFILE_ALONE, statusIn } from '../status/stored-status';
import { addressOf, profileIn } from '../users/address.rules';
import { addressFieldOf } from '../users/addresses';
import { KEYS, OWNER, SPELT_OTHERWISE, keysOf } from '../users/user-resolver';

export interface Recipient {
  ref: string;
  organization_user_id: string;
  /** A status that holds nothing else. */
  profile: string | null;
}

const COLUMNS = `ref, organization_user_id, ${PROFILE_ALONE} AS profile`;

/** People do not type their address the same way twice, so the spelling is ignored whatever `user_id_matching` says. */
async function userWithId(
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

/** The user whose ID is the address, or else the oldest who has it in their profile. */
export async function userAt(
  manager: EntityManager,
  organizationId: string,
  address: string,
): Promise<Recipient | undefined> {
  const named = await userWithId(manager, organizationId, address);
  if (named) return named;
  const field = await addressFieldOf(manager, organizationId);
  // `position + 0` keeps the planner on the index of the hashes.
  const users = await manager.query<Recipient[]>(
    `SELECT ${COLUMNS} FROM consents.users WHERE address_hashes && $2::bigint[] AND address_hashes IS NOT NULL
     AND organization_id || '' = $1 AND organization_user_id IS NOT NULL ORDER BY position + 0 LIMIT 10`,
    [organizationId, hashesToFind(organizationId, field, address)],
  );
  return users.find((user) => addressFor(user, field) === foldUserId(address));
}
