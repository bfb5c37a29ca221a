import { createHash, randomBytes, randomUUID, timingSafeEqual } from 'node:crypto';
import type { ApiKey, OffsetPage, OffsetQuery } from '@assent/contracts';
import { offsetPage } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, IsNull } from 'typeorm';
import { ApiKeyRow } from '../storage/api-key.entity';

/** Secrets are 256 random bits, so a slow password hash would add nothing. */
const hashOf = (secret: string): Buffer => createHash('sha256').update(secret).digest();

function present({ id, organization_id, name, created_at, revoked_at }: ApiKeyRow): ApiKey {
  const dates = { created_at: created_at.toISOString(), revoked_at: revoked_at?.toISOString() ?? null };
  return { id, key: id, organization_id, name, ...dates };
}

export async function insertApiKey(
  manager: EntityManager,
  organizationId: string,
  name = '',
): Promise<ApiKey & { secret: string }> {
  const secret = randomBytes(32).toString('hex');
  const row: ApiKeyRow = {
    id: randomUUID(),
    organization_id: organizationId,
    name,
    secret_hash: hashOf(secret),
    created_at: new Date(),
    revoked_at: null,
  };
  await manager.insert(ApiKeyRow, row);
  return { ...present(row), secret };
}

@Injectable()
export class ApiKeysService {
  constructor(private readonly database: DataSource) {}

  create(organizationId: string, name?: string): Promise<ApiKey> {
    return insertApiKey(this.database.manager, organizationId, name);
  }

  list(organizationId: string, page: OffsetQuery): Promise<OffsetPage<ApiKey>> {
    return offsetPage(this.database.getRepository(ApiKeyRow), page, {
      where: { organization_id: organizationId },
      order: { created_at: 'ASC', id: 'ASC' },
      present,
    });
  }

  /** Blocks new logins. Access tokens already issued run to their expiry. */
  async revoke(organizationId: string, id: string): Promise<ApiKey> {
    const key = { id, organization_id: organizationId };
    await this.database.manager.update(ApiKeyRow, { ...key, revoked_at: IsNull() }, { revoked_at: new Date() });
    const row = await this.database.manager.findOneBy(ApiKeyRow, key);
    if (!row) throw notFound('API key');
    return present(row);
  }

  /** Gives the key's organization. */
  async verify(key: string, secret: string): Promise<string> {
    const row = await this.database.manager.findOneBy(ApiKeyRow, { id: key, revoked_at: IsNull() });
    if (row && timingSafeEqual(row.secret_hash, hashOf(secret))) return row.organization_id;
    throw new AssentError('BadRequest', 'The API key or its secret is wrong, or the key was revoked.');
  }
}
