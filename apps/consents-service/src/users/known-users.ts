import type { UserSelector } from '@assent/contracts';
import type { UserRow } from './user.entity';

export interface UserLookup extends UserSelector {
  organizationId: string;
}

/** The users that one read or transaction has loaded, found by any of their IDs. */
export class KnownUsers {
  private readonly byRef = new Map<string, UserRow>();
  private readonly refs = new Map<string, string>();

  /** Adds a user or a newer copy of one, perhaps with a further ID that finds them. */
  put(user: UserRow, alias?: string | null): void {
    const { ref, organization_id: organizationId, organization_user_id: organizationUserId } = user;
    this.byRef.set(ref, user);
    this.refs.set(`${organizationId} id ${user.id}`, ref);
    if (alias != null) this.refs.set(`${organizationId} id ${alias}`, ref);
    if (organizationUserId !== null) this.refs.set(`${organizationId} own ${organizationUserId}`, ref);
  }

  byId({ organizationId, id }: UserLookup): UserRow | undefined {
    return id === undefined ? undefined : this.get(`${organizationId} id ${id}`);
  }

  byOrganizationUserId({ organizationId, organizationUserId }: UserLookup): UserRow | undefined {
    if (organizationUserId === undefined) return undefined;
    // While this transaction waited for the row's lock, another may have given the user a different ID.
    const user = this.get(`${organizationId} own ${organizationUserId}`);
    return user?.organization_user_id === organizationUserId ? user : undefined;
  }

  /** The user whom every ID in the lookup names. */
  select(lookup: UserLookup): UserRow | undefined {
    const owner = this.byOrganizationUserId(lookup);
    if (lookup.id === undefined) return owner;
    const holder = this.byId(lookup);
    return lookup.organizationUserId === undefined || holder === owner ? holder : undefined;
  }

  private get(key: string): UserRow | undefined {
    return this.byRef.get(this.refs.get(key) ?? '');
  }
}
