import { Code, Flag, Id, Nested, OneOf, Shape, Text, Timestamp } from '@assent/validation';
import type { Call, OrganizationCall } from './call';
import type { ApiKeySubjects } from './api-keys';
import { Retention } from './retention';

export * from './api-keys';

/** A host name or an IP address, alone or behind `*.` for its subdomains. */
export const HOST_PATTERN = /^(?=.{1,253}$)((\*\.)?[a-z0-9_-]+(\.[a-z0-9_-]+)*|\[[0-9a-f:.]+\])$/;

/** It takes every field of an organization, so that what was read can be sent back. */
@Shape({ example: { allowed_redirect_hosts: ['www.example.com'], confirm_links: true } })
export class OrganizationPatch {
  @Text({ optional: true, maxLength: 200 })
  name?: string;

  @Code(HOST_PATTERN, {
    optional: true,
    nullable: true,
    list: true,
    maxItems: 100,
    letterCase: 'lower',
    expected: 'host names such as example.com or *.example.com, with no scheme, port or path',
    description: 'Where links may redirect to. `null` or an empty list: anywhere.',
  })
  allowed_redirect_hosts?: string[] | null;

  @Flag({ optional: true, description: 'Every link shows a button instead of acting when opened.' })
  confirm_links?: boolean;

  @Flag({ optional: true, description: 'Devices may name a user without a digest.' })
  allow_unauthenticated_sync?: boolean;

  @OneOf(['exact', 'email'], {
    optional: true,
    description: '`email` ignores case, surrounding spaces and Unicode form in organization user IDs.',
  })
  user_id_matching?: 'exact' | 'email';

  @Flag({ optional: true, description: 'Refuse purposes, preferences and values that the catalogue has never had.' })
  validate_purpose_id?: boolean;

  @Code(/^(?!metadata\.$)[^\s,].{0,199}$/, {
    optional: true,
    nullable: true,
    expected: 'a field of the profile, such as metadata.work_email',
    description: "Where a user's email address is, if their ID is none. `null`: `metadata.email`.",
  })
  address_field?: string | null;

  @Nested(() => Retention, { optional: true, nullable: true, description: 'Rules that a change leaves out stay.' })
  retention?: Retention | null;

  @Flag({ optional: true, description: 'Mail the confirmation link for events and tokens with `validations.email`.' })
  send_validation_emails?: boolean;

  @Flag({ optional: true, description: "A sign-up's event keeps the visitor's IP address, as `source.ip`." })
  keep_sign_up_ip?: boolean;

  @Flag({ optional: true, description: 'Set by Assent once the organization has created a purpose or a preference.' })
  has_catalogue?: boolean;

  @Id({ optional: true, description: 'Cannot be changed.' })
  id?: string;

  @Id({ optional: true, description: 'Names the organization in digest links and on devices. Cannot be changed.' })
  public_key?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  created_at?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  updated_at?: string;
}

@Shape({
  always: [
    'id',
    'name',
    'public_key',
    'allowed_redirect_hosts',
    'confirm_links',
    'allow_unauthenticated_sync',
    'user_id_matching',
    'validate_purpose_id',
    'address_field',
    'retention',
    'send_validation_emails',
    'keep_sign_up_ip',
    'has_catalogue',
    'created_at',
    'updated_at',
  ],
  example: {
    id: 'acme',
    name: 'Acme',
    public_key: 'acme-public',
    allowed_redirect_hosts: ['www.example.com'],
    confirm_links: false,
    allow_unauthenticated_sync: false,
    user_id_matching: 'exact',
    validate_purpose_id: false,
    address_field: 'metadata.email',
    retention: { pending_days: 60, anonymous_days: null, inactive_days: null },
    send_validation_emails: false,
    keep_sign_up_ip: false,
    has_catalogue: true,
    created_at: '2026-03-01T09:30:00.000Z',
    updated_at: '2026-03-01T09:30:00.000Z',
  },
})
export class Organization extends OrganizationPatch {
  declare id: string;
  declare name: string;
  declare public_key: string;
  declare allowed_redirect_hosts: string[];
  declare confirm_links: boolean;
  declare allow_unauthenticated_sync: boolean;
  declare user_id_matching: 'exact' | 'email';
  declare validate_purpose_id: boolean;
  declare address_field: string;
  declare retention: Retention;
  declare send_validation_emails: boolean;
  declare keep_sign_up_ip: boolean;
  declare has_catalogue: boolean;
  declare created_at: string;
  declare updated_at: string;
}

/** These IDs travel in message headers and URLs, so they are kept plain. */
const PLAIN_ID = { optional: true, expected: '1 to 128 letters, digits, dots, dashes or underscores' };

export class OrganizationInput {
  @Text({ maxLength: 200 })
  name!: string;

  @Code(/^[\w-][\w.-]{0,127}$/, PLAIN_ID)
  id?: string;

  @Code(/^[\w-][\w.-]{0,127}$/, PLAIN_ID)
  public_key?: string;
}

/** All that is needed to start using a new organization. The secret is never shown again. */
export interface Credentials {
  organization_id: string;
  public_key: string;
  api_key: string;
  api_secret: string;
}

export interface OrganizationSubjects extends ApiKeySubjects {
  'assent.organizations.create': Call<OrganizationInput, Credentials>;
  'assent.organizations.find': Call<{ id: string } | { publicKey: string }, Organization | null>;
  'assent.organizations.get': OrganizationCall<object, Organization>;
  'assent.organizations.update': OrganizationCall<{ patch: OrganizationPatch }, Organization>;
  /** Answers when the consents service can reach its database. */
  'assent.storage.ping': Call<object, void>;
}
