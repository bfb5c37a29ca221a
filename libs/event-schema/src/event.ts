import type { Problems } from '@assent/errors';
import {
  Id,
  JsonObject,
  type JsonRecord,
  Nested,
  OneOf,
  Shape,
  Text,
  Timestamp,
  definitionOf,
} from '@assent/validation';
import { Consents } from './consents';
import { REFUSED_FIELDS, misspeltId } from './mistakes';
import { Country, Regulation } from './regulation';

export const EVENT_STATUSES = ['confirmed', 'pending_approval'] as const;
export type EventStatus = (typeof EVENT_STATUSES)[number];

/** How a choice is to be confirmed: `{"type": "email"}`, or `"email"` for short. */
export function ValidationMethod({ description }: { description: string }): PropertyDecorator {
  const normalize = (value: unknown): unknown => (typeof value === 'string' ? { type: value } : value);
  return JsonObject({ optional: true, description, example: { type: 'email' }, normalize });
}

@Shape<EventUser>({
  takesShortcut: true,
  unknownFields: 'keep',
  refused: { ...REFUSED_FIELDS, consents: 'belongs at the top level of the event' },
  check: (user) => (user.organization_user_id === undefined ? misspeltId(user) : undefined),
})
export class EventUser {
  @Id({ optional: true, description: "Assent's ID for the user, or a device ID." })
  id?: string;

  @Id({ optional: true, description: 'Your own ID for the user.', example: 'crm-77' })
  organization_user_id?: string;

  @Text({ optional: true, maxLength: 128 })
  organization_user_id_type?: string;

  @JsonObject({ optional: true, description: "Merged into the user's metadata by top-level key." })
  metadata?: JsonRecord;

  @Country({ optional: true })
  country?: string;

  @Country({ optional: true })
  last_seen_country?: string;

  @Text({ optional: true })
  email?: string;

  @Text({ optional: true })
  phone?: string;
}

@Shape({ unknownFields: 'keep' })
export class Delegate {
  @Id()
  id!: string;

  @Text({ optional: true })
  name?: string;

  @JsonObject({ optional: true })
  metadata?: JsonRecord;
}

/** The fields of an event, none required. Fields that Assent does not know are stored and returned as they came. */
@Shape({
  takesShortcut: true,
  unknownFields: 'keep',
  refused: REFUSED_FIELDS,
  example: { status: 'confirmed' },
})
export class EventPatch {
  @Id({ optional: true, description: 'Give your own to make retries safe.' })
  id?: string;

  @Id({ optional: true })
  organization_id?: string;

  @Timestamp({ optional: true, description: 'When the choice was made. With no zone, UTC.' })
  created_at?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  updated_at?: string;

  @Timestamp({ optional: true, description: 'Set by Assent when a pending event is confirmed. It counts from then.' })
  confirmed_at?: string;

  @JsonObject({
    optional: true,
    description:
      'Set by Assent where refusals count from later than the event: times by `purposes/<id>` and the like, or `*` for all.',
  })
  refusals_effective_at?: JsonRecord;

  @OneOf(EVENT_STATUSES, { optional: true })
  status?: EventStatus;

  @Regulation({ optional: true })
  regulation?: string;

  @Nested(() => EventUser, { optional: true })
  user?: EventUser;

  @Nested(() => Consents, { optional: true })
  consents?: Consents;

  @JsonObject({ optional: true })
  metadata?: JsonRecord;

  @Nested(() => Delegate, { optional: true, nullable: true, description: 'Who acted for the user.' })
  delegate?: Delegate | null;

  @JsonObject({ optional: true, description: 'Where the choice was made. Links and devices set `type`.' })
  source?: JsonRecord;

  @ValidationMethod({
    description: 'Makes the event pending unless `status` is given. For a mail, see `send_validation_emails`.',
  })
  validation?: JsonRecord;

  /** Only the API and imports may give it, in shapes of their own: a link could outlive the file that it names. */
  declare proofs_id?: string[];

  /** Assent sets it. Like any other field, it is stored as it came if a caller sends it, so that an export can be imported. */
  declare confirmation_mail?: JsonRecord;
}

function checkNewEvent(event: EventInput): Problems | undefined {
  const { organization_user_id: outerId, user = {} } = event;
  if ([event.consents, event.metadata, user.metadata].every((part) => Object.keys(part ?? {}).length === 0)) {
    return { consents: 'is required, unless the event carries metadata' };
  }
  if (outerId !== undefined && (user.organization_user_id ?? outerId) !== outerId) {
    return { organization_user_id: 'differs from user.organization_user_id' };
  }
  if ((outerId ?? user.organization_user_id ?? user.id) !== undefined) return undefined;

  const { organization_user_id, user: _user, ...rest } = event;
  const triesToName = (name: string): boolean =>
    ['email', 'phone'].includes(name) || !definitionOf(EventUser).fields.has(name);
  return Object.keys(user).some(triesToName)
    ? { user: 'names nobody: give organization_user_id or id' }
    : misspeltId(rest);
}

@Shape<EventInput>({
  check: checkNewEvent,
  example: { user: { organization_user_id: 'crm-77' }, consents: { purposes: [{ id: 'newsletter', enabled: false }] } },
})
export class EventInput extends EventPatch {
  @Id({ optional: true, description: 'The same as `user.organization_user_id`.' })
  organization_user_id?: string;
}

@Shape({ always: ['id'] })
class StoredEventUser extends EventUser {
  declare id: string;
}

/** An event as it is stored and answered. */
@Shape({
  always: ['id', 'organization_id', 'created_at', 'updated_at', 'status', 'regulation', 'consents', 'metadata', 'user'],
  example: {
    id: '0b6f1c0e-5d0c-4a55-9d53-0d1f3f6f8a11',
    organization_id: 'acme',
    created_at: '2026-03-01T09:30:00.000Z',
    updated_at: '2026-03-01T09:30:00.000Z',
    status: 'confirmed',
    regulation: 'gdpr',
    user: { id: '7c9e6679-7425-40de-944b-e07fc1f90ae7', organization_user_id: 'crm-77' },
    consents: { purposes: [{ id: 'newsletter', enabled: false }] },
    metadata: {},
  },
})
export class ConsentEvent extends EventPatch {
  declare id: string;
  declare organization_id: string;
  declare created_at: string;
  declare updated_at: string;
  declare status: EventStatus;
  declare regulation: string;
  declare consents: Consents;
  declare metadata: JsonRecord;

  @Nested(() => StoredEventUser)
  declare user: StoredEventUser;

  @Id({ optional: true, list: true, description: 'The files that prove the choice.' })
  declare proofs_id?: string[];
}
