import { randomBytes } from 'node:crypto';
import { reseal } from '@assent/database';
import { SetupError } from '@assent/errors';
import { KeyRing, Vault } from '@assent/keys';
import { Environment } from '@assent/settings';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { SuppressionKeyRow } from './suppression.entity';

/** Each organization's key for hashing addresses. It is sealed, so that a copy of the database cannot be searched. */
@Injectable()
export class HashKeys implements OnModuleInit {
  private opened?: Vault;

  constructor(
    private readonly database: DataSource,
    private readonly environment: Environment,
  ) {}

  /** Read late: a command needs no encryption key for an organization that keeps no hash. */
  private get vault(): Vault {
    if (!this.opened && this.environment.optional('ASSENT_ENCRYPTION_KEYS') === undefined)
      throw new SetupError(
        "The do-not-contact list holds hashes of erased people. To check against them, set the services' ASSENT_ENCRYPTION_KEYS.",
      );
    return (this.opened ??= new Vault(KeyRing.read(this.environment, 'ASSENT_ENCRYPTION_KEYS'), 'suppression-keys'));
  }

  onModuleInit(): Promise<void> {
    return reseal(
      this.database.getRepository(SuppressionKeyRow),
      'sealed_key',
      this.vault,
      (row) => row.organization_id,
    );
  }

  async find(manager: EntityManager, organizationId: string): Promise<Buffer | undefined> {
    const row = await manager.findOneBy(SuppressionKeyRow, { organization_id: organizationId });
    return row ? this.vault.open(row.sealed_key, organizationId) : undefined;
  }

  async findOrMake(manager: EntityManager, organizationId: string): Promise<Buffer> {
    const row = { organization_id: organizationId, sealed_key: this.vault.seal(randomBytes(32), organizationId) };
    await manager.createQueryBuilder().insert().into(SuppressionKeyRow).values(row).orIgnore().execute();
    return (await this.find(manager, organizationId)) as Buffer;
  }
}
