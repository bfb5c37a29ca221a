import { AssentError } from '@assent/errors';
import type { Catalogue } from '../catalogue/catalogue.rules';
import type { UserLookup, UserRecord } from './records.rules';
import { foldId } from './user-ids.rules';

/** The users that one transaction has locked, found by any of their IDs. */
export class KnownUsers {
  /** By organization, for those that have one. */
  readonly catalogues = new Map<string, Catalogue>();
  /** Whether the history of any of them lacks something: an older release's writes, or folded repeats. */
  anyIsBehind = false;
  private readonly byRef = new Map<string, UserRecord>();
  private readonly refs = new Map<string, string>();
  /** By organization and folded ID: each former ID as it was spelt, with its last owner. */
  private readonly formerIds = new Map<string, Map<string, string>>();
  /** By organization and folded ID: how its users spell it. */
  private readonly spellings = new Map<string, Set<string>>();
  private readonly emailMatchers = new Set<string>();

  /** What their statuses and edits take as JSON. */
  get bytes(): number {
    return [...this.byRef.values()].reduce((sum, { status, edits }) => sum + status.stampBytes + edits.length, 0);
  }

  /** Adds a user or a newer copy of one, perhaps with a further ID that finds them. */
  put(user: UserRecord, alias?: string): void {
    const { ref, organization_id: organizationId, organization_user_id: ownId } = user;
    const old = this.byRef.get(ref);
    this.byRef.set(ref, user);
    if (user.is_behind || user.repeated_at) this.anyIsBehind = true;
    if (alias !== undefined) this.refs.set(`${organizationId} id ${alias}`, ref);
    if (old?.organization_user_id === ownId) return;

    this.refs.set(`${organizationId} id ${user.id}`, ref);
    if (ownId === null) return;
    this.refs.set(`${organizationId} own ${ownId}`, ref);
    this.putSpelling(organizationId, ownId);
  }

  /** Some user has this organization user ID, though they may not be loaded. */
  putSpelling(organizationId: string, id: string): void {
    const key = `${organizationId} ${foldId(id)}`;
    this.spellings.set(key, (this.spellings.get(key) ?? new Set<string>()).add(id));
  }

  /** Without `ref`, the ID is nobody's former one any more. */
  putFormerId(organizationId: string, id: string, ref?: string): void {
    const key = `${organizationId} ${foldId(id)}`;
    const owners = this.formerIds.get(key) ?? new Map<string, string>();
    if (ref) this.formerIds.set(key, owners.set(id, ref));
    else owners.delete(id);
  }

  /** Whatever found `gone` finds `survivor`, save for their organization user ID. */
  putMerge(gone: UserRecord, survivor: UserRecord): void {
    this.byRef.delete(gone.ref);
    for (const refs of [this.refs, ...this.formerIds.values()]) {
      for (const [key, ref] of refs) if (ref === gone.ref) refs.set(key, survivor.ref);
    }
  }

  putEmailMatcher(organizationId: string): void {
    this.emailMatchers.add(organizationId);
  }

  matchesEmail(organizationId: string): boolean {
    return this.emailMatchers.has(organizationId);
  }

  byId({ organizationId, id }: UserLookup): UserRecord | undefined {
    return id === undefined ? undefined : this.byRef.get(this.refs.get(`${organizationId} id ${id}`) ?? '');
  }

  byOrganizationUserId(lookup: UserLookup): UserRecord | undefined {
    const { organizationId, organizationUserId } = lookup;
    if (organizationUserId === undefined) return undefined;
    const exactly = (id: string): UserRecord | undefined => {
      const user = this.byRef.get(this.refs.get(`${organizationId} own ${id}`) ?? '');
      return user?.organization_user_id === id ? user : undefined;
    };
    const owner = exactly(organizationUserId);
    return (
      owner ?? (this.matchesEmail(organizationId) ? this.otherSpellings(lookup).map(exactly).find(Boolean) : undefined)
    );
  }

  /** The user whom every ID in the lookup names. */
  select(lookup: UserLookup): UserRecord | undefined {
    const owner = this.byOrganizationUserId(lookup);
    if (lookup.id === undefined) return owner;
    const holder = this.byId(lookup);
    if (lookup.isExact && holder && holder.id !== lookup.id)
      throw new AssentError('Conflict', 'This ID now finds another user, into whom its own was merged.');
    return lookup.organizationUserId === undefined || holder === owner ? holder : undefined;
  }

  /** The user who had this organization user ID, if nobody has taken it since. */
  formerOwner({ organizationId, organizationUserId }: UserLookup): { id: string; user: UserRecord } | undefined {
    if (organizationUserId === undefined || this.formerIds.size === 0) return undefined;
    const owners = this.formerIds.get(`${organizationId} ${foldId(organizationUserId)}`);
    const isExact = owners?.has(organizationUserId) || !this.matchesEmail(organizationId);
    const [id = ''] = isExact ? [organizationUserId] : (owners?.keys() ?? []);
    const user = this.byRef.get(owners?.get(id) ?? '');
    return user && { id, user };
  }

  /** Everyone whom a write with these IDs may change. */
  reachedBy(lookup: UserLookup): UserRecord[] {
    const named = [this.byId(lookup), this.byOrganizationUserId(lookup)];
    const ownIds = [lookup.organizationUserId, ...named.map((user) => user?.organization_user_id ?? undefined)];
    const formerOwners = ownIds.map((organizationUserId) => this.formerOwner({ ...lookup, organizationUserId })?.user);
    return [...named, ...formerOwners].filter((user) => user !== undefined);
  }

  /** Whether another user's ID differs from this one only by a slip. `ownId` is the asking user's present one. */
  hasLookalike(lookup: UserLookup, ownId?: string | null): boolean {
    return !this.matchesEmail(lookup.organizationId) && this.otherSpellings(lookup).some((id) => id !== ownId);
  }

  private otherSpellings({ organizationId, organizationUserId: id }: UserLookup): string[] {
    const spellings = id === undefined ? undefined : this.spellings.get(`${organizationId} ${foldId(id)}`);
    return spellings ? [...spellings].filter((spelling) => spelling !== id) : [];
  }
}
