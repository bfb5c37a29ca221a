import { MAX_LIFETIME_SECONDS } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Delegate, type EventInput, ValidationMethod, asksForMail } from '@assent/event-schema';
import { Flag, Id, JsonObject, type JsonRecord, Nested, OneOf, Shape, Text, WholeNumber } from '@assent/validation';
import type { ConsentClaims } from './bearer-tokens';

/** Common proxies refuse a header line over 8 KB. */
export const MAX_TOKEN_LENGTH = 8000;

class UserStamp {
  @JsonObject({ optional: true })
  metadata?: JsonRecord;
}

class EventStamp extends UserStamp {
  @Nested(() => UserStamp, { optional: true })
  user?: UserStamp;
}

@Shape({ unknownFields: 'keep' })
class ValidationSwitch {
  @Flag({ optional: true })
  enabled?: boolean;

  @Flag({ optional: true })
  approval?: boolean;
}

@Shape({
  unknownFields: 'keep',
  example: { organization_user_id: 'crm-77', lifetime: 900, event: { metadata: { page: 'preferences' } } },
})
export class ConsentTokenInput {
  @Id({ optional: true })
  organization_id?: string;

  @Id()
  organization_user_id!: string;

  @WholeNumber({ optional: true, min: 1, max: MAX_LIFETIME_SECONDS, description: 'In seconds. Default: 900.' })
  lifetime?: number;

  @JsonObject({ optional: true, description: 'Lives only in the token, where its holder can read it.' })
  metadata?: JsonRecord;

  @Nested(() => EventStamp, { optional: true, description: 'Metadata for every event created with the token.' })
  event?: EventStamp;

  @Nested(() => Delegate, { optional: true, description: 'Copied onto every event created with the token.' })
  delegate?: Delegate;

  @ValidationMethod({ description: 'Makes events pending. For a mail, see `send_validation_emails`.' })
  validation?: JsonRecord;

  @Nested(() => ValidationSwitch, { optional: true, keyed: true, description: 'An enabled one makes events pending.' })
  validations?: Record<string, ValidationSwitch | null>;

  @OneOf(['read', 'write'], { optional: true, list: true, description: 'Without `write`, the token only reads.' })
  permissions?: ('read' | 'write')[];
}

@Shape({
  always: ['organization_id', 'lifetime'],
  example: { organization_id: 'acme', organization_user_id: 'crm-77', lifetime: 900, id_token: '<token>' },
})
export class ConsentToken extends ConsentTokenInput {
  @Text({ maxLength: MAX_TOKEN_LENGTH })
  id_token!: string;
}

export function claimsOf(organizationId: string, input: ConsentTokenInput, baseUrl: string): ConsentClaims {
  const { organization_user_id, metadata, event, delegate, validation = {}, validations = {}, permissions } = input;
  const methods = Object.values(validations);
  const needsApproval =
    Object.keys(validation).length > 0 || methods.some((method) => method?.enabled && method.approval !== false);
  return {
    organization_id: organizationId,
    organization_user_id,
    metadata,
    event,
    delegate,
    needs_approval: needsApproval || undefined,
    mailed_links_at: asksForMail(input) ? baseUrl : undefined,
    read_only: permissions?.includes('write') === false || undefined,
  };
}

export function assertMayWrite({ read_only }: ConsentClaims): void {
  if (read_only) throw new AssentError('Forbidden', 'The token lacks the write permission.');
}

/** What the organization put in the token outranks what the browser sends. */
export function stampEvent(given: EventInput & { refusals_effective_at?: unknown }, claims: ConsentClaims): EventInput {
  const { refusals_effective_at, ...event } = given;
  const userMetadata = claims.event?.user?.metadata;
  return {
    ...event,
    user: {
      ...event.user,
      organization_user_id: claims.organization_user_id,
      metadata: userMetadata ? { ...event.user?.metadata, ...userMetadata } : event.user?.metadata,
    },
    metadata: { ...event.metadata, ...claims.event?.metadata },
    delegate: claims.delegate,
    status: claims.needs_approval ? 'pending_approval' : event.status,
  };
}
