import { choicesOf, consentsOf, isWithdrawal, onlyWithdraws } from '@assent/choices';
import { type LinkAction, LinkInput } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import {
  type Consents,
  DEFAULT_REGULATION,
  EventInput,
  EventPatch,
  type Purpose,
  type Slip,
  isSuspectUserId,
  slipsIn,
} from '@assent/event-schema';
import { type JsonRecord, isRecord, parse } from '@assent/validation';

export type EventTask =
  { action: 'event.create'; event: EventInput } | { action: 'event.update'; id: string; patch: EventPatch };

export type LinkTask = EventTask | { action: 'preferences'; regulation: string; purposesId?: string[] };

/**
 * What a link will do. A digest does not cover the event, so whoever holds a link can edit it: every ID in it that
 * could name another user is dropped, and so is any say in when its refusals count.
 */
export function readTask(action: LinkAction, given: JsonRecord, organizationUserId: string): LinkTask {
  if (action === 'preferences') {
    const { regulation, purposes_id } = given;
    const input = parse(LinkInput, { action, organization_user_id: organizationUserId, regulation, purposes_id });
    return {
      action,
      regulation: input.regulation ?? DEFAULT_REGULATION,
      purposesId: input.purposes_id?.length ? input.purposes_id : undefined,
    };
  }
  const { organization_id, organization_user_id, refusals_effective_at, user: givenUser, ...event } = given;
  const { id: _id, organization_user_id: _ownId, ...user } = isRecord(givenUser) ? givenUser : ({} as JsonRecord);

  if (action === 'event.create') {
    const input = parse(
      EventInput,
      { ...event, user: { ...user, organization_user_id: organizationUserId } },
      { at: 'event' },
    );
    input.source = { ...input.source, type: 'link' };
    return { action, event: input };
  }

  const patch = parse(EventPatch, Object.keys(user).length > 0 ? { ...event, user } : event, { at: 'event' });
  if (patch.id === undefined) throw invalidField('event.id', 'is required for event.update');
  return { action, id: patch.id, patch };
}

export function slipsOf(task: LinkTask, organizationUserId: string): Slip[] {
  if (task.action === 'event.create') return slipsIn(EventInput, task.event);
  const slips = slipsIn(EventPatch, task.action === 'preferences' ? { regulation: task.regulation } : task.patch);
  return isSuspectUserId(organizationUserId) ? [...slips, 'suspect_user_id'] : slips;
}

/** The event or the patch that the link itself holds. */
export function eventIn(task: LinkTask): EventPatch | undefined {
  if (task.action === 'preferences') return undefined;
  return task.action === 'event.create' ? task.event : task.patch;
}

export const consentsIn = (task: LinkTask): Consents | undefined => eventIn(task)?.consents;

/**
 * As much of a new event as a mail program's "unsubscribe" may store, or nothing if it refuses nothing. What is left of
 * a mixed event is another event: it leaves the ID to the whole one, and the metadata, which may speak of a grant.
 */
export function refusalIn(event: EventInput): EventInput | undefined {
  if (onlyWithdraws(event.consents)) return event;
  const withdrawals = choicesOf('', event.consents).filter(isWithdrawal);
  if (withdrawals.length === 0) return undefined;
  const { created_at, regulation, status, validation, source, user, language } = event as EventInput & JsonRecord;
  const consents = worded(consentsOf(withdrawals), event.consents?.purposes);
  const named = { organization_user_id: user?.organization_user_id };
  return {
    created_at,
    regulation,
    status,
    validation,
    source,
    user: named,
    consents,
    ...(language !== undefined && { language }),
  };
}

/** Gives each purpose the version and language that it has in `shown`. */
export function worded(consents: Consents, shown: Purpose[] = []): Consents {
  const byId = new Map(shown.map(({ id, version, language }) => [id, { version, language }]));
  return { ...consents, purposes: consents.purposes?.map((purpose) => ({ ...purpose, ...byId.get(purpose.id) })) };
}
