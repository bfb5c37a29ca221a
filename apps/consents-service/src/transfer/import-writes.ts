import { isDeepStrictEqual } from 'node:util';
import { choicesOf, isGrant } from '@assent/choices';
import type { RequestContext, WarningCode } from '@assent/contracts';
import { DEFAULT_REGULATION, type EventInput } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { eventWrite } from '../events/event-write';
import type { EventHistory } from '../events/add-event.rules';
import { profileAssignments } from '../status/assignments.rules';
import { agreedStatus } from '../catalogue/aliases.rules';
import { identify } from '../events/identify.rules';
import { lookupOf } from '../events/record-event.rules';
import type { UserRecord } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';
import type { Write } from '../writes/user-writer';

export interface ImportTarget {
  organizationId: string;
  disableIntegrations: boolean;
  context: RequestContext;
}

export interface ImportedEvent {
  event: EventInput;
  history: EventHistory;
  /** Its source says nothing of what came first, so a refusal with the same time stands. */
  yieldsInTie?: boolean;
  /** Its ID is made from its choice. So a stored event with that ID is the same, whatever details it has. */
  isNamedByContent?: boolean;
}

export interface ImportResult {
  /** `false` for an event that was there already. */
  isNew: boolean;
  /** With `yieldsInTie`: it grants what a refusal that is no older keeps refused. */
  isOutranked: boolean;
  /** That refusal is the ID's former owner's, so the event was not stored: it would make their old address a new user. */
  isLeftOut?: boolean;
  /** It is left out because it is about someone who was erased. */
  isErased?: boolean;
  warnings: WarningCode[];
}

export interface ImportedUser {
  id?: string;
  organizationUserId?: string;
  profile: JsonRecord;
  /** When the profile was as it is given. */
  atMs: number;
}

export interface FormerId {
  id: string;
  /** The organization user ID that its owner has now. */
  ownerId: string;
}

const hasGrant = ({ status }: UserRecord): boolean => status.entries().some(([path, value]) => isGrant([path, value]));

/** When the user last withdrew something that the event grants. */
function refusedAtMs(user: UserRecord, { regulation = DEFAULT_REGULATION, consents }: EventInput): number {
  const grants = choicesOf(regulation, consents).filter(isGrant);
  const status = agreedStatus(user, regulation, grants);
  const standing = grants.map(([path]) => status.get(path));
  return Math.max(-1, ...standing.map((entry) => (entry && !entry[1] ? entry[2] : -1)));
}

export function importedEventWrite(imported: ImportedEvent, { context, ...target }: ImportTarget): Write<ImportResult> {
  const { event, history, yieldsInTie, isNamedByContent } = imported;
  const request = { event, history, ...target };
  return {
    ...eventWrite(request, context),
    async decide(batch): Promise<ImportResult> {
      const user = yieldsInTie ? batch.known.byOrganizationUserId(lookupOf(request)) : undefined;
      const [atMs, refusedMs] = [Date.parse(history.effectiveAt), user ? refusedAtMs(user, event) : -1];
      const former =
        yieldsInTie && !(user && hasGrant(user)) ? batch.known.formerOwner(lookupOf(request))?.user : undefined;
      if (former && atMs <= refusedAtMs(former, event))
        return { isNew: false, isOutranked: true, isLeftOut: true, warnings: [] };

      const dated = atMs === refusedMs ? { ...history, effectiveAt: new Date(atMs - 1).toISOString() } : history;
      const stored = batch.event(target.organizationId, event.id);
      const { isNew, warnings } =
        stored && isNamedByContent
          ? { isNew: false, warnings: [] }
          : await eventWrite({ ...request, history: dated }, context).decide(batch);
      const importId = context.principal?.importId;
      if (stored && importId) batch.addImported(importId, stored, { isOwn: false });
      return { isNew, isOutranked: atMs <= refusedMs, warnings };
    },
  };
}

/** Creates a user whom no event has brought, and writes what their events do not say of their profile. */
export function importedUserWrite({ profile, atMs, ...ids }: ImportedUser, target: ImportTarget): Write<void> {
  const lookup = { organizationId: target.organizationId, ...ids };
  return {
    lookups: [lookup],
    async decide(batch): Promise<void> {
      const { user, newId } = identify(batch.known, lookup);
      const draft = user ? UserDraft.of(user) : UserDraft.ofNewUser({ ...lookup, id: newId }, batch.known);
      if (ids.organizationUserId !== undefined && draft.user.organization_user_id === null)
        draft.rename(ids.organizationUserId, batch.known, { takes: false });

      const editMs = Math.min(atMs, draft.receivedAt.getTime());
      const edits = profileAssignments(profile).filter(([path, value]) => {
        const [, stored, storedMs = 0] = draft.status.get(path) ?? [];
        return value !== null && storedMs <= editMs && !isDeepStrictEqual(stored, value);
      });
      draft.edit(edits, editMs);
      if (edits.length > 0 || user?.organization_user_id !== draft.user.organization_user_id)
        await batch.add([draft], target);
    },
  };
}

/** Gives whether the ID is the user's former one now. It is not if someone else has had it, or has taken it, here. */
export function formerIdWrite({ id, ownerId }: FormerId, target: ImportTarget): Write<boolean> {
  const { organizationId } = target;
  const [present, former] = [
    { organizationId, organizationUserId: ownerId },
    { organizationId, organizationUserId: id },
  ];
  return {
    lookups: [present, former],
    async decide(batch): Promise<boolean> {
      const { known } = batch;
      const [user, holder] = [known.byOrganizationUserId(present), known.byOrganizationUserId(former)];
      const lastOwner = known.formerOwner(former)?.user;
      if (!user || lastOwner || holder === user) return (lastOwner ?? holder) === user;
      if (holder && hasGrant(holder)) return false;

      const draft = UserDraft.of(user);
      draft.formerIds.set(id, true);
      await batch.add([draft], target);
      return true;
    },
  };
}
