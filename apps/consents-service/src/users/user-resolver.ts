// Which user an ID finds. Writes, reads and audiences all build their queries from these, so they cannot disagree.
import type { UserLookup } from './records.rules';
import { foldId } from './user-ids.rules';

/** The parameter for `KEYS`. Each key has the index of its lookup as `n`. */
export function keysOf(lookups: UserLookup[]): string {
  return JSON.stringify(
    lookups.map(({ organizationId: organization_id, id, organizationUserId: own_id }, n) => ({
      n,
      organization_id,
      id,
      own_id,
      folded: own_id && foldId(own_id),
    })),
  );
}

/** For a FROM: a row `key` for each lookup in `$1`, and the `settings` of its organization. */
export const KEYS = `json_to_recordset($1) AS key (n int, organization_id text, id text, own_id text, folded text)
  LEFT JOIN LATERAL (
    SELECT user_id_matching = 'email' AS matches_email, catalogue_revision AS revision
    FROM consents.organizations WHERE id = key.organization_id LIMIT 1
  ) settings ON true`;

const OURS = 'organization_id = key.organization_id';

/** The `ref` of the user whom the key's `user.id` finds: their own, or that of one of their devices. */
export const HOLDER = `(SELECT user_ref FROM consents.user_ids WHERE id = key.id AND ${OURS})`;

/** Users whose organization user ID differs from the key's only by a slip. `folded_id` is null where folding changes nothing. */
export const SPELT_OTHERWISE = `(
  SELECT ref, organization_user_id FROM consents.users
    WHERE organization_user_id = key.folded AND key.folded <> key.own_id AND ${OURS}
  UNION ALL (SELECT ref, organization_user_id FROM consents.users
    WHERE folded_id = key.folded AND organization_user_id <> key.own_id AND ${OURS} LIMIT 1)
) others`;

/** The `ref` of the user who has the key's organization user ID. The exact spelling goes first. */
export const OWNER = `coalesce(
  (SELECT ref FROM consents.users WHERE organization_user_id = key.own_id AND ${OURS}),
  CASE WHEN settings.matches_email THEN (SELECT ref FROM ${SPELT_OTHERWISE} LIMIT 1) END)`;

/** For a FROM: the row `former`, of the user who had that ID, if nobody has taken it since. */
export const FORMER_OWNER = `LEFT JOIN LATERAL (
    SELECT user_ref AS ref, id FROM consents.former_ids
    WHERE folded_id = key.folded AND ${OURS} AND (id = key.own_id OR settings.matches_email)
    ORDER BY id = key.own_id DESC LIMIT 1
  ) former ON true`;
