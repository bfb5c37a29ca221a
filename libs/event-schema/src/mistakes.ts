import type { Problems } from '@assent/errors';

const NO_PROOFS = 'is not supported here: send proofs with POST or PATCH /v1/consents/events';
const MISPLACED = 'belongs inside consents';

/** Events and users keep fields that Assent does not know. Keeping these would look like success and have no effect. */
export const REFUSED_FIELDS = {
  proofs: NO_PROOFS,
  proofs_id: NO_PROOFS,
  organization_user_id_iv: 'is not supported: Assent does not take encrypted user IDs',
  purposes: MISPLACED,
  channels: MISPLACED,
  vendors: MISPLACED,
};

/** A misspelt ID would send the choice to a new, anonymous user, where nobody would ever find it. */
export function misspeltId(object: object): Problems | undefined {
  const looksLikeId = (key: string): boolean => /^(organi[sz]ation[_-]?|org[_-]?)?user[_-]?id$/i.test(key);
  const name = Object.keys(object).find((key) => key !== 'organization_user_id' && looksLikeId(key));
  return name === undefined
    ? undefined
    : { [name]: "is not a known field; a user's IDs are organization_user_id and id" };
}
