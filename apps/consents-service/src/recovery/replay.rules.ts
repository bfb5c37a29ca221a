import { isDeepStrictEqual } from 'node:util';
import { choicesOf, consentsOf, isGrant, isWithdrawal } from '@assent/choices';
import { type ConsentEvent, DEFAULT_REGULATION, type User } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { completeEvent, effectiveMsOf, putEvent } from '../events/add-event.rules';
import { profileAssignments } from '../status/assignments.rules';
import { shownIn, withWordingOf, withoutWording } from '../catalogue/wording.rules';
import { holds } from '../status/choices.rules';
import type { KnownUsers } from '../users/known-users.rules';
import type { Facts, UserLookup } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';
import { presentUser } from '../status/user-json.rules';

/** Does again what a change from the stream did, at the times that it had. */
export class Replay {
  /** What the stream shows to be missing or wrong about this user. */
  readonly problems: string[] = [];
  readonly draft: UserDraft;

  constructor(
    private readonly known: KnownUsers,
    lookup: UserLookup,
    userKey: string,
    atMs: number,
  ) {
    const holder = known.byId(lookup);
    const user = holder ?? known.byOrganizationUserId(lookup);
    this.draft = (user ? UserDraft.of(user, atMs) : UserDraft.ofNewUser(lookup, known, atMs)).finishQuietly();
    if (!user) this.draft.user.user_key = userKey;
    if (!user || holder || lookup.id === undefined) return;
    this.draft.newIds.push(lookup.id);
    this.problems.push('another user has their organization user ID, and was given their changes');
  }

  addEvent(event: ConsentEvent, { effectiveMs = effectiveMsOf(event), newId }: Facts = {}): void {
    const { draft, known } = this;
    const { user } = draft;
    const ownId = event.user.organization_user_id;
    if (newId !== undefined && !known.byId({ organizationId: user.organization_id, id: newId }))
      draft.newIds.push(newId);
    if (ownId !== undefined && user.organization_user_id === null) {
      this.rename(ownId, { takes: false });
      // No message of its own says so.
      if (event.status !== 'confirmed') [user.version, user.updated_at] = [user.version + 1, draft.receivedText];
    }
    const choices = choicesOf(event.regulation, event.consents);
    if (ownId !== undefined && (choices.some(isGrant) || !choices.some(isWithdrawal))) draft.take(ownId, known);
    putEvent(draft, event, effectiveMs);
  }

  /** Makes the user what a message shows. Events have brought the choices, so what differs was never on the stream. */
  show(shown: User, regulation: string = DEFAULT_REGULATION, previous?: User): void {
    const { draft } = this;
    const { user } = draft;
    const atMs = Date.parse(shown.updated_at);
    const lacksVersions = previous !== undefined && (draft.isNew || previous.version > user.version);
    const isCurrent = shown.version >= user.version;

    if (shown.organization_user_id !== null && isCurrent) this.rename(shown.organization_user_id);
    const present = presentUser(user, regulation);
    draft.edit(profileAssignments(differences(profileOf(present), profileOf(shown))), atMs);
    if (isCurrent) [user.version, user.updated_at] = [shown.version, new Date(atMs).toISOString()];
    if (!previous && shown.organization_user_id !== null && choicesOf(regulation, shown.consents).length === 0) {
      draft.take(shown.organization_user_id, this.known);
    }

    // Expiry depends on the day, and on a catalogue that may have changed since.
    const differs = !isDeepStrictEqual(withoutWording(present.consents), withoutWording(shown.consents));
    if (lacksVersions || differs) this.problems.push('some of their changes were never on the stream');
    if (differs) this.keepWithdrawals(shown, regulation);
  }

  /** The events are lost, but not what they withdrew. A grant is never made up. */
  private keepWithdrawals({ consents, updated_at }: User, regulation: string): void {
    const { user, status } = this.draft;
    const lost = choicesOf(regulation, consents).filter((choice) => isWithdrawal(choice) && !holds(status, choice));
    if (lost.length === 0) return;
    const input = {
      regulation,
      consents: withWordingOf(consentsOf(lost), shownIn(consents)),
      source: { type: 'recovery' },
    };
    putEvent(this.draft, completeEvent(input, user, updated_at), Date.parse(updated_at));
  }

  private rename(organizationUserId: string, { takes = true } = {}): void {
    const { user } = this.draft;
    const owner = this.known.byOrganizationUserId({ organizationId: user.organization_id, organizationUserId });
    if (!owner || owner.ref === user.ref) this.draft.rename(organizationUserId, this.known, { takes });
    else this.problems.push('another user has their organization user ID');
  }
}

function profileOf(user: User): JsonRecord {
  const {
    id,
    organization_id,
    organization_user_id,
    version,
    created_at,
    updated_at,
    regulations,
    consents,
    ...profile
  } = user;
  return profile;
}

/** The edit that turns one profile into another. */
function differences(from: JsonRecord, to: JsonRecord, isMetadata = false): JsonRecord {
  const own = (object: JsonRecord, name: string): unknown => (Object.hasOwn(object, name) ? object[name] : null);
  const names = Object.keys({ ...from, ...to }).filter((name) => !isDeepStrictEqual(own(from, name), own(to, name)));
  const valueOf = (name: string): unknown =>
    name === 'metadata' && !isMetadata
      ? differences(from[name] as JsonRecord, to[name] as JsonRecord, true)
      : own(to, name);
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}
