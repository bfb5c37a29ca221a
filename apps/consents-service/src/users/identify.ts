import type { Proof } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import type { KnownUsers, UserLookup } from './known-users';
import type { UserRow } from './user.entity';

export interface Identity {
  /** Missing when the event is about somebody new. */
  user?: UserRow;
  /** A `user.id` that nobody has yet, and that will find this user from now on. */
  newId?: string;
}

/** Whose event this is. The organization user ID decides, and a user who has another one is never touched. */
export function identify(known: KnownUsers, lookup: UserLookup, proof?: Proof): Identity {
  const owner = known.byOrganizationUserId(lookup);
  const holder = known.byId(lookup);
  const newId = holder ? undefined : lookup.id;

  if (proof === 'organization-user-id') {
    if (holder && holder !== owner) throw new AssentError('Forbidden', 'user.id belongs to another user.');
    return { user: owner };
  }
  if (proof === 'device-id' && holder?.organization_user_id != null) {
    throw new AssentError('Forbidden', 'This device belongs to a known user, who must be authenticated.');
  }

  if (lookup.organizationUserId === undefined) return { user: holder, newId };
  const anonymousHolder = holder?.organization_user_id === null ? holder : undefined;
  return { user: owner ?? anonymousHolder, newId };
}
