import { Id, OneOf, Shape, Text, Timestamp } from '@assent/validation';
import type { Call, OrganizationCall } from './call';
import type { OffsetPage, OffsetQuery } from './pages';
import { SCOPES, type Scope } from './scopes';

const EXAMPLE_ID = 'b81e6d03-52fa-4c9e-8d17-3a0f4c6b95e2';

@Shape<ApiKeyInput>({
  check: ({ scopes }) =>
    scopes?.length === 0 ? { scopes: `must name at least one of: ${SCOPES.join(', ')}` } : undefined,
  example: { name: 'CRM integration', scopes: ['read', 'write'] },
})
export class ApiKeyInput {
  @Text({ optional: true, maxLength: 200 })
  name?: string;

  @OneOf(SCOPES, {
    optional: true,
    list: true,
    maxItems: 20,
    description: 'What the key may do. Default: all that its maker may. They cannot be changed.',
  })
  scopes?: Scope[];

  @Timestamp({
    optional: true,
    nullable: true,
    description:
      'When it and its access tokens stop working. Default: when its maker does. It can only be brought forward.',
  })
  expires_at?: string | null;

  @Id({ optional: true })
  organization_id?: string;
}

/** It takes every field of a key, so that what was read can be sent back. */
@Shape({ example: { name: 'Reports' } })
export class ApiKeyPatch extends ApiKeyInput {
  @Id({ optional: true })
  id?: string;

  @Id({ optional: true, description: 'The same as `id`: what `POST /v1/sessions` calls the key.' })
  key?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  created_at?: string;

  @Timestamp({ optional: true, nullable: true, description: 'Set by Assent, to within a few seconds.' })
  last_used_at?: string | null;

  @Timestamp({ optional: true, nullable: true, description: 'Set by Assent.' })
  revoked_at?: string | null;
}

@Shape({
  always: ['id', 'key', 'organization_id', 'name', 'scopes', 'created_at', 'last_used_at', 'revoked_at', 'expires_at'],
  example: {
    id: EXAMPLE_ID,
    key: EXAMPLE_ID,
    organization_id: 'acme',
    name: 'Reports',
    scopes: ['read'],
    created_at: '2026-03-01T09:30:00.000Z',
    last_used_at: null,
    revoked_at: null,
    expires_at: null,
  },
})
export class ApiKey extends ApiKeyPatch {
  declare id: string;
  declare key: string;
  declare organization_id: string;
  declare name: string;
  declare scopes: Scope[];
  declare created_at: string;
  declare last_used_at: string | null;
  declare revoked_at: string | null;
  declare expires_at: string | null;

  @Text({ optional: true, description: 'Shown only on creation.' })
  secret?: string;
}

/** The key behind an access token. A token from before keys had scopes names none, and tells only when it was issued. */
export interface TokenOrigin {
  keyId?: string;
  issuedAtMs: number;
  /** A hash of the token, by which it alone can be ended. */
  tokenId?: string;
}

/** The scopes of the key that asks. A gateway from before scopes sends none: it serves only keys that have all. */
interface ByKey {
  held?: readonly Scope[];
}

export interface ApiKeySubjects {
  'assent.api-keys.verify': Call<
    { key: string; secret: string; enforcesScopes?: boolean },
    { organizationId: string; scopes?: Scope[]; expiresAtMs?: number }
  >;
  /** Or has expired, or the token was ended. Also notes that the key is in use. */
  'assent.api-keys.is-revoked': OrganizationCall<TokenOrigin, boolean>;
  /** Makes a key with every scope. */
  'assent.api-keys.create': OrganizationCall<{ input: ApiKeyInput }, ApiKey>;
  /** A subject of its own, since a replica from before scopes would ignore them. */
  'assent.api-keys.create-limited': OrganizationCall<{ input: ApiKeyInput }, ApiKey>;
  /** The same, for a replica from before expiry. */
  'assent.api-keys.create-expiring': OrganizationCall<{ input: ApiKeyInput }, ApiKey>;
  'assent.api-keys.end-token': OrganizationCall<TokenOrigin, void>;
  'assent.api-keys.list': OrganizationCall<{ page: OffsetQuery }, OffsetPage<ApiKey>>;
  'assent.api-keys.get': OrganizationCall<{ id: string }, ApiKey>;
  'assent.api-keys.update': OrganizationCall<{ id: string; patch: ApiKeyPatch } & ByKey, ApiKey>;
  'assent.api-keys.revoke': OrganizationCall<{ id: string } & ByKey, ApiKey>;
}
