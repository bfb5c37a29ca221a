import { AssentError } from '@assent/errors';
import type { Rights } from '../principals/rights.rules';
import type { KnownUsers } from '../users/known-users.rules';
import type { UserLookup, UserRecord } from '../users/records.rules';

export interface Identity {
  /** Missing when the event is about somebody new. */
  user?: UserRecord;
  /** A `user.id` that nobody has yet, and that will find this user from now on. */
  newId?: string;
  /** An anonymous user whom the event shows to be `user` too. */
  anonymous?: UserRecord;
  /** Somebody else, who had the organization user ID until they were renamed or merged. */
  former?: UserRecord;
}

/** Whose event this is. The organization user ID decides, and a user who has another one is never touched. */
export function identify(known: KnownUsers, lookup: UserLookup, proves: Rights['proves'] = 'any ID'): Identity {
  const owner = known.byOrganizationUserId(lookup);
  const holder = known.byId(lookup);
  const newId = holder ? undefined : lookup.id;
  const lastOwner = known.formerOwner(lookup)?.user;
  const former = lastOwner === owner ? undefined : lastOwner;

  if (proves === 'own ID') {
    if (holder && holder !== owner && holder !== former)
      throw new AssentError('Forbidden', 'user.id belongs to another user.');
    return { user: owner, former };
  }
  if (proves === 'ID or device' && lookup.organizationUserId === undefined && holder?.organization_user_id != null) {
    throw new AssentError('Forbidden', 'This device belongs to a known user, who must be authenticated.');
  }

  if (lookup.organizationUserId === undefined) return { user: holder, newId };
  const anonymous = holder?.organization_user_id === null ? holder : undefined;
  return owner ? { user: owner, newId, anonymous, former } : { user: anonymous, newId, former };
}
