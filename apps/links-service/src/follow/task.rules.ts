import { type LinkAction, LinkInput } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import {
  type Consents,
  DEFAULT_REGULATION,
  EventInput,
  EventPatch,
  type Slip,
  isSuspectUserId,
  slipsIn,
} from '@assent/event-schema';
import { type JsonRecord, LANGUAGE_PATTERN, isRecord, parse } from '@assent/validation';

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

/** The choices that the link itself holds. */
export function consentsIn(task: LinkTask): Consents | undefined {
  if (task.action === 'preferences') return undefined;
  return task.action === 'event.create' ? task.event.consents : task.patch.consents;
}

/** An event's own `language` says what the person was addressed in, so it is the page's too. */
export function languageIn(task: LinkTask): string | undefined {
  const { language } = (task.action === 'event.create' ? task.event : {}) as JsonRecord;
  return typeof language === 'string' && LANGUAGE_PATTERN.test(language) ? language : undefined;
}
