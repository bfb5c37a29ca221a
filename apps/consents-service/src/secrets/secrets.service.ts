import { randomBytes, randomUUID } from 'node:crypto';
import { Bus } from '@assent/bus';
import {
  type AuditAction,
  DATA_SCOPES,
  type OffsetPage,
  type RequestOf,
  type RevealedSecret,
  type Scope,
  type Secret,
  type SecretFilter,
  type SecretInput,
  type SecretOrder,
  type SecretPatch,
  scopesLacking,
} from '@assent/contracts';
import { offsetPage, reseal } from '@assent/database';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager, In } from 'typeorm';
import { type Operator, recordAct } from '../audit/audit.repository';
import { OrganizationRow } from '../organizations/organization.entity';
import { ConsentsSettings } from '../settings';
import { SecretRow } from './secret.entity';

const MAX_SECRETS = 300;

const ownerOf = (row: Pick<SecretRow, 'organization_id' | 'id'>): string => `${row.organization_id} ${row.id}`;

const inOrder = (scopes: readonly Scope[]): Scope[] => DATA_SCOPES.filter((scope) => scopes.includes(scope));

function present({ sealed_value, ...row }: SecretRow): Secret {
  return { ...row, created_at: row.created_at.toISOString(), updated_at: row.updated_at.toISOString() };
}

@Injectable()
export class SecretsService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly settings: ConsentsSettings,
    private readonly bus: Bus,
  ) {}

  onModuleInit(): Promise<void> {
    return reseal(this.database.getRepository(SecretRow), 'sealed_value', this.settings.secretVault, ownerOf);
  }

  create(organizationId: string, input: SecretInput, by: Operator): Promise<Secret> {
    const { id = randomUUID(), secret = randomBytes(32).toString('hex') } = input;
    const key = { organization_id: organizationId, id };
    const now = new Date();
    const row: SecretRow = {
      ...key,
      name: input.name,
      description: input.description ?? null,
      sealed_value: this.settings.secretVault.seal(secret, ownerOf(key)),
      algorithms: input.algorithms ?? null,
      salt_length: input.salt_length ?? null,
      require_expiration: input.require_expiration ?? false,
      scopes: inOrder(input.scopes ?? DATA_SCOPES),
      version: 1,
      created_at: now,
      updated_at: now,
    };
    return this.change(organizationId, by, 'secret.created', async (transaction) => {
      if (await transaction.existsBy(SecretRow, key))
        throw new AssentError('Conflict', 'A secret with this id already exists.');
      if ((await transaction.countBy(SecretRow, { organization_id: organizationId })) >= MAX_SECRETS) {
        throw new AssentError('BadRequest', `An organization may have at most ${MAX_SECRETS} secrets.`);
      }
      await transaction.insert(SecretRow, row);
      return { ...present(row), secret };
    });
  }

  list(organizationId: string, { id, name, ...page }: SecretFilter, order: SecretOrder): Promise<OffsetPage<Secret>> {
    return offsetPage(this.database.getRepository(SecretRow), page, {
      where: { organization_id: organizationId, ...(id && { id: In(id) }), ...(name && { name: In(name) }) },
      order: { ...order, created_at: order.created_at ?? 'ASC', id: order.id ?? 'ASC' },
      present,
    });
  }

  async get(organizationId: string, id: string): Promise<Secret> {
    return present(await this.find(this.database.manager, organizationId, id));
  }

  update(organizationId: string, id: string, patch: SecretPatch, by: Operator): Promise<Secret> {
    return this.change(organizationId, by, 'secret.updated', async (transaction) => {
      const row = await this.find(transaction, organizationId, id);
      if ((patch.version ?? row.version) !== row.version) {
        throw new AssentError(
          'Conflict',
          `version ${patch.version} is stale: the secret is at version ${row.version}.`,
        );
      }
      if ((patch.id ?? id) !== id) throw invalidField('id', 'cannot be changed');
      if (inOrder(patch.scopes ?? row.scopes).join() !== row.scopes.join())
        throw invalidField('scopes', 'cannot be changed; create another secret');
      if (patch.secret !== undefined && patch.secret !== this.open(row)) {
        throw invalidField('secret', 'cannot be changed; create another secret');
      }

      const { name, description, algorithms, salt_length, require_expiration } = patch;
      const changes = { name, description, algorithms, salt_length, require_expiration };
      const key = { organization_id: organizationId, id };
      await transaction.update(SecretRow, key, { ...changes, version: row.version + 1, updated_at: new Date() });
      return present(await this.find(transaction, organizationId, id));
    });
  }

  delete(organizationId: string, id: string, by: Operator): Promise<Secret> {
    return this.change(organizationId, by, 'secret.deleted', async (transaction) => {
      const row = await this.find(transaction, organizationId, id);
      await transaction.delete(SecretRow, { organization_id: organizationId, id });
      return present(row);
    });
  }

  async reveal({
    organizationId,
    id,
    enforcesScopes,
  }: RequestOf<'assent.secrets.reveal'>): Promise<RevealedSecret | null> {
    const row = await this.database.manager.findOneBy(SecretRow, { organization_id: organizationId, id });
    if (!row) return null;
    const { algorithms, salt_length, require_expiration, scopes } = row;
    if (!enforcesScopes && scopesLacking(scopes, DATA_SCOPES).length > 0) return null;
    return { secret: this.open(row), algorithms, salt_length, require_expiration, scopes };
  }

  private open(row: SecretRow): string {
    return this.settings.secretVault.open(row.sealed_value, ownerOf(row)).toString();
  }

  private async find(manager: EntityManager, organizationId: string, id: string): Promise<SecretRow> {
    const row = await manager.findOneBy(SecretRow, { organization_id: organizationId, id });
    if (!row) throw notFound('Secret');
    return row;
  }

  /** One change of an organization's secrets at a time, after which the services that cache them are told. */
  private async change(
    organizationId: string,
    by: Operator,
    action: AuditAction,
    work: (transaction: EntityManager) => Promise<Secret>,
  ): Promise<Secret> {
    const secret = await this.database.transaction(async (transaction) => {
      await transaction.findOne(OrganizationRow, {
        where: { id: organizationId },
        lock: { mode: 'for_no_key_update' },
      });
      const changed = await work(transaction);
      const { id, name, algorithms, salt_length, require_expiration, scopes } = changed;
      const details = { name, algorithms, salt_length, require_expiration, scopes };
      await recordAct(transaction, organizationId, by, { action, targetId: id, details });
      return changed;
    });
    this.bus.announce('assent.notices.organization-changed', { organizationId });
    return secret;
  }
}
