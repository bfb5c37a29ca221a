import {
  Code,
  Id,
  JsonObject,
  type JsonRecord,
  Nested,
  OneOf,
  Shape,
  Text,
  Timestamp,
  WholeNumber,
} from '@assent/validation';
import type { OrganizationCall } from './call';
import type { CursorPage } from './pages';

export const AUDIT_ACTIONS = [
  'organization.created',
  'settings.updated',
  'key.created',
  'key.renamed',
  'key.shortened',
  'key.revoked',
  'member.invited',
  'member.updated',
  'member.removed',
  'member.signed_in',
  'secret.created',
  'secret.updated',
  'secret.deleted',
  'webhook.created',
  'webhook.updated',
  'webhook.deleted',
  'webhook.secret_rotated',
  'webhook.replayed',
  'webhook.purged',
  'connector.created',
  'connector.updated',
  'connector.deleted',
  'connector.compared',
  'purpose.created',
  'purpose.updated',
  'purpose.deleted',
  'partner.created',
  'partner.updated',
  'partner.deleted',
  'preference.created',
  'preference.updated',
  'preference.deleted',
  'numeric_ids.imported',
  'import.started',
  'import.finished',
  'import.undone',
  'suppression.added',
  'suppression.lifted',
  'notice.updated',
  'brand.created',
  'brand.updated',
  'brand.deleted',
  'form.created',
  'form.updated',
  'form.deleted',
  'mail.tested',
  'export.started',
  'export.finished',
  'user.erased',
  'retention.started',
  'retention.finished',
] as const;

export type AuditAction = (typeof AUDIT_ACTIONS)[number];

/** Something that an operator did. No part of it may hold a secret or anything of a user's: nothing erases it. */
export interface Act {
  action: AuditAction;
  /** The ID of the key, webhook or other object that was acted on. */
  targetId?: string;
  details?: JsonRecord;
}

const BOOKKEEPING = ['updated_at', 'version'];

/** For an act's details: each field that differs, with both its values. */
export function changesBetween(before: object, after: object): Record<string, { from: unknown; to: unknown }> {
  const [old, now] = [before as JsonRecord, after as JsonRecord];
  const changed = Object.keys({ ...old, ...now }).filter(
    (field) => !BOOKKEEPING.includes(field) && JSON.stringify(old[field]) !== JSON.stringify(now[field]),
  );
  return Object.fromEntries(changed.map((field) => [field, { from: old[field] ?? null, to: now[field] ?? null }]));
}

export class AuditActor {
  @OneOf(['key', 'member', 'cli', 'assent'], {
    description: 'An API key, a member, the `assent` command, or Assent by itself.',
  })
  type!: 'key' | 'member' | 'cli' | 'assent';

  @Id({ nullable: true, description: '`null` for the others, and for an access token that names no key.' })
  key_id!: string | null;

  @Id({ optional: true })
  member_id?: string;

  @Text({ optional: true, description: "The member's address." })
  email?: string;
}

@Shape({
  example: {
    id: '5f0c7a52-3b1e-4c57-9a44-6e1d2b7c9f30',
    organization_id: 'acme',
    created_at: '2026-03-01T09:30:00.000Z',
    action: 'key.created',
    actor: { type: 'key', key_id: '0d9a4c1b-7e52-4f08-b3a6-91c5e8d27f44' },
    target_id: 'b81e6d03-52fa-4c9e-8d17-3a0f4c6b95e2',
    details: { name: 'Reports', scopes: ['read'] },
  },
})
export class AuditEntry {
  @Id()
  id!: string;

  @Id()
  organization_id!: string;

  @Timestamp()
  created_at!: string;

  @OneOf(AUDIT_ACTIONS)
  action!: AuditAction;

  @Nested(() => AuditActor)
  actor!: AuditActor;

  @Id({ nullable: true, description: 'The object that was acted on. Never a user.' })
  target_id!: string | null;

  @JsonObject({ description: 'What more there is to say, such as a name, a count or the fields that changed.' })
  details!: JsonRecord;
}

export class AuditQuery {
  @Code(/^[a-z_]+(\.[a-z_]+)?$/, {
    optional: true,
    list: true,
    maxItems: 50,
    letterCase: 'lower',
    expected: 'an action such as key.revoked, or its first part',
    description: 'Only this action, or all that begin so: `key.revoked`, or `key`. Repeat it for several.',
  })
  action?: string[];

  @Id({ optional: true, description: 'Only what this API key did.' })
  key_id?: string;

  @Id({ optional: true, description: 'Only what this member did.' })
  member_id?: string;

  @Id({ optional: true, description: 'Only what was done to this object.' })
  target_id?: string;

  @Text({ optional: true, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: 'The most items to return, up to 100.' })
  $limit?: number;
}

export interface AuditSubjects {
  /** For an act that the consents service does not carry out itself. With the same `id`, it is recorded once. */
  'assent.audit.record': OrganizationCall<{ id: string; act: Act }, void>;
  'assent.audit.list': OrganizationCall<{ query: AuditQuery }, CursorPage<AuditEntry>>;
}
