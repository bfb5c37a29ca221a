import { createHash, randomBytes, randomUUID, timingSafeEqual } from 'node:crypto';
import {
  type ApiKey,
  type ApiKeyInput,
  type OffsetPage,
  type OffsetQuery,
  type ReplyOf,
  type RequestContext,
  type RequestOf,
  SCOPES,
  type Scope,
  type TokenOrigin,
  assertScopes,
  hasEveryScope,
} from '@assent/contracts';
import { offsetPage } from '@assent/database';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, IsNull } from 'typeorm';
import { ApiKeyRow, EndedTokenRow } from './api-key.entity';
import { type Operator, recordAct } from '../audit/audit.repository';
import { OrganizationRow } from '../organizations/organization.entity';
import { broughtForward, expiryOfNew, hasExpired } from './expiry.rules';

/**
 * Secrets are 256 random bits, so a slow password hash would add nothing. A limited key is hashed twice, so that a
 * release from before scopes cannot log it in, and hand it a token that may do everything.
 */
function hashOf(secret: string, scopes: readonly Scope[]): Buffer {
  const hash = createHash('sha256').update(secret).digest();
  return hasEveryScope(scopes) ? hash : createHash('sha512-256').update(hash).digest();
}

/** Longer than any access token lasts. */
const ENDED_TOKEN_MS = 2 * 3_600_000;

const inOrder = (scopes: readonly Scope[]): Scope[] => SCOPES.filter((scope) => scopes.includes(scope));

function present(row: ApiKeyRow): ApiKey {
  const { id, organization_id, name, scopes, created_at, last_used_at, revoked_at, expires_at } = row;
  return {
    id,
    key: id,
    organization_id,
    name,
    scopes,
    created_at: created_at.toISOString(),
    last_used_at: last_used_at?.toISOString() ?? null,
    revoked_at: revoked_at?.toISOString() ?? null,
    expires_at: expires_at?.toISOString() ?? null,
  };
}

export async function insertApiKey(
  transaction: EntityManager,
  organizationId: string,
  { name = '', scopes: given = [...SCOPES], expires_at }: ApiKeyInput,
  by: Operator,
): Promise<ApiKey & { secret: string }> {
  const secret = randomBytes(32).toString('hex');
  const scopes = inOrder(given);
  const row: ApiKeyRow = {
    id: randomUUID(),
    organization_id: organizationId,
    name,
    secret_hash: hashOf(secret, scopes),
    scopes,
    created_at: new Date(),
    last_used_at: null,
    revoked_at: null,
    expires_at: expires_at ? new Date(expires_at) : null,
  };
  await transaction.insert(ApiKeyRow, row);
  await recordAct(transaction, organizationId, by, {
    action: 'key.created',
    targetId: row.id,
    details: { name, scopes, expires_at: expires_at ?? undefined },
  });
  return { ...present(row), secret };
}

async function find(manager: EntityManager, organizationId: string, id: string): Promise<ApiKeyRow> {
  const row = await manager.findOneBy(ApiKeyRow, { id, organization_id: organizationId });
  if (!row) throw notFound('API key');
  return row;
}

/**
 * A token that names no key ends with any key that could have got it; its holder can log in again. Its time is in whole
 * seconds. A key from that very second counts only if it was revoked by a release that promises to end tokens.
 */
async function mayComeFromRevokedKey(manager: EntityManager, organizationId: string, issuedAt: Date): Promise<boolean> {
  const keys = await manager.query<unknown[]>(
    `SELECT FROM consents.api_keys k
     WHERE organization_id = $1 AND scopes @> $3 AND revoked_at >= $2 AND created_at < $2 + interval '1 second'
       AND (created_at <= $2 OR EXISTS (
         SELECT FROM consents.audit WHERE organization_id = $1 AND action = 'key.revoked' AND target_id = k.id))`,
    [organizationId, issuedAt, SCOPES],
  );
  return keys.length > 0;
}

@Injectable()
export class ApiKeysService {
  constructor(private readonly database: DataSource) {}

  async create(organizationId: string, input: ApiKeyInput, context: RequestContext): Promise<ApiKey> {
    const maker = await this.database.manager.findOneBy(ApiKeyRow, { id: context.principal?.keyId ?? '' });
    const expires_at = expiryOfNew(input.expires_at, maker?.expires_at ?? null, Date.now());
    return this.database.transaction((transaction) =>
      insertApiKey(transaction, organizationId, { ...input, expires_at }, context),
    );
  }

  list(organizationId: string, page: OffsetQuery): Promise<OffsetPage<ApiKey>> {
    return offsetPage(this.database.getRepository(ApiKeyRow), page, {
      where: { organization_id: organizationId },
      order: { created_at: 'ASC', id: 'ASC' },
      present,
    });
  }

  async get(organizationId: string, id: string): Promise<ApiKey> {
    return present(await find(this.database.manager, organizationId, id));
  }

  update(request: RequestOf<'assent.api-keys.update'>, by: Operator): Promise<ApiKey> {
    const { organizationId, id, patch } = request;
    return this.change(request, async (transaction, row) => {
      const { name = row.name, scopes = row.scopes } = patch;
      for (const field of ['id', 'key'] as const) {
        if ((patch[field] ?? id) !== id) throw invalidField(field, 'cannot be changed');
      }
      if (inOrder(scopes).join() !== row.scopes.join())
        throw invalidField('scopes', 'cannot be changed; create another key');
      if (patch.revoked_at !== undefined && (patch.revoked_at === null) !== (row.revoked_at === null))
        throw invalidField('revoked_at', 'cannot be changed; DELETE revokes a key, for good');
      const expires_at = broughtForward(patch.expires_at, row.expires_at, Date.now());
      if (expires_at) {
        await transaction.update(ApiKeyRow, { id }, { expires_at });
        const details = { name, expires_at: expires_at.toISOString() };
        await recordAct(transaction, organizationId, by, { action: 'key.shortened', targetId: id, details });
      }
      if (name === row.name) return;

      await transaction.update(ApiKeyRow, { id }, { name });
      const details = { name, former_name: row.name };
      await recordAct(transaction, organizationId, by, { action: 'key.renamed', targetId: id, details });
    });
  }

  revoke(request: RequestOf<'assent.api-keys.revoke'>, by: Operator): Promise<ApiKey> {
    const { organizationId, id } = request;
    return this.change(request, async (transaction, row) => {
      if (row.revoked_at) return;
      await transaction.update(ApiKeyRow, { id }, { revoked_at: new Date() });
      const details = { name: row.name };
      await recordAct(transaction, organizationId, by, { action: 'key.revoked', targetId: id, details });
    });
  }

  async verify(login: RequestOf<'assent.api-keys.verify'>): Promise<ReplyOf<'assent.api-keys.verify'>> {
    const row = await this.database.manager.findOneBy(ApiKeyRow, { id: login.key, revoked_at: IsNull() });
    if (!row || !timingSafeEqual(row.secret_hash, hashOf(login.secret, row.scopes)))
      throw new AssentError('BadRequest', 'The API key or its secret is wrong, or the key was revoked.');
    if (hasExpired(row, Date.now())) throw new AssentError('BadRequest', 'The API key has expired.');
    if (!login.enforcesScopes && !hasEveryScope(row.scopes))
      throw new AssentError('Unavailable', 'This gateway is too old for a key with scopes. Try again shortly.');

    await this.noteUse(row.id);
    return { organizationId: row.organization_id, scopes: row.scopes, expiresAtMs: row.expires_at?.getTime() };
  }

  async isRevoked(origin: RequestOf<'assent.api-keys.is-revoked'>): Promise<boolean> {
    const { organizationId, keyId, issuedAtMs, tokenId } = origin;
    const { manager } = this.database;
    if (tokenId && (await manager.existsBy(EndedTokenRow, { id: tokenId }))) return true;
    if (keyId === undefined) return mayComeFromRevokedKey(manager, organizationId, new Date(issuedAtMs));
    const key = await manager.findOneBy(ApiKeyRow, {
      id: keyId,
      organization_id: organizationId,
      revoked_at: IsNull(),
    });
    if (!key || hasExpired(key, Date.now())) return true;
    void this.noteUse(keyId);
    return false;
  }

  async endToken({ tokenId, issuedAtMs }: TokenOrigin): Promise<void> {
    await this.database.query(
      `WITH lapsed AS (DELETE FROM consents.ended_tokens WHERE keep_until < now())
       INSERT INTO consents.ended_tokens VALUES ($1, $2) ON CONFLICT DO NOTHING`,
      [tokenId, new Date(issuedAtMs + ENDED_TOKEN_MS)],
    );
  }

  /** Never fails, and waits for no lock: a key must work while its row is busy or the database takes no writes. */
  private async noteUse(id: string): Promise<void> {
    const sql = `UPDATE consents.api_keys SET last_used_at = $2
                 WHERE id = (SELECT id FROM consents.api_keys WHERE id = $1 FOR NO KEY UPDATE SKIP LOCKED)`;
    await this.database.query(sql, [id, new Date()]).catch(() => undefined);
  }

  /** One change of an organization's keys at a time, so that the audit list has each once. */
  private change(
    { organizationId, id, held = SCOPES }: { organizationId: string; id: string; held?: readonly Scope[] },
    work: (transaction: EntityManager, row: ApiKeyRow) => Promise<void>,
  ): Promise<ApiKey> {
    return this.database.transaction(async (transaction) => {
      await transaction.findOne(OrganizationRow, {
        where: { id: organizationId },
        lock: { mode: 'for_no_key_update' },
      });
      const row = await find(transaction, organizationId, id);
      assertScopes(held, row.scopes, 'A key cannot change one that may do more.');
      await work(transaction, row);
      return present(await find(transaction, organizationId, id));
    });
  }
}
