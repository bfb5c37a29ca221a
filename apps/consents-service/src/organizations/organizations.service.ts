import { randomUUID } from 'node:crypto';
import {
  type Credentials,
  NO_RETENTION,
  type Organization,
  type OrganizationInput,
  type OrganizationPatch,
  assertUnchanged,
  changesBetween,
} from '@assent/contracts';
import { isUniqueViolation } from '@assent/database';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { insertApiKey } from '../api-keys/api-keys.service';
import { matchByEmail } from './id-matching';
import { type Operator, recordAct } from '../audit/audit.repository';
import { DEFAULT_ADDRESS_FIELD } from '../users/address.rules';
import { OrganizationRow } from './organization.entity';

function present({ catalogue_revision, ...row }: OrganizationRow): Organization {
  return {
    ...row,
    retention: { ...NO_RETENTION, ...row.retention },
    has_catalogue: catalogue_revision !== null,
    created_at: row.created_at.toISOString(),
    updated_at: row.updated_at.toISOString(),
  };
}

/** Needs nothing but the database, so the command line uses it too. */
@Injectable()
export class OrganizationsService {
  constructor(private readonly database: DataSource) {}

  async create({ name, id = randomUUID(), public_key = randomUUID() }: OrganizationInput): Promise<Credentials> {
    const now = new Date();
    const settings = {
      allowed_redirect_hosts: [],
      confirm_links: false,
      allow_unauthenticated_sync: false,
      user_id_matching: 'exact' as const,
      validate_purpose_id: false,
    };
    try {
      return await this.database.transaction(async (transaction) => {
        await transaction.insert(OrganizationRow, {
          id,
          name,
          public_key,
          ...settings,
          created_at: now,
          updated_at: now,
        });
        await recordAct(transaction, id, 'cli', { action: 'organization.created', targetId: id, details: { name } });
        const { key, secret } = await insertApiKey(transaction, id, { name: 'First key' }, 'cli');
        return { organization_id: id, public_key, api_key: key, api_secret: secret };
      });
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
      throw new AssentError('Conflict', 'An organization with this ID or public key already exists.');
    }
  }

  /** For an organization that lost or revoked its last key. */
  async issueCredentials(id: string): Promise<Credentials> {
    const { public_key } = await this.get(id);
    const { key, secret } = await this.database.transaction((transaction) =>
      insertApiKey(transaction, id, { name: 'From the command line' }, 'cli'),
    );
    return { organization_id: id, public_key, api_key: key, api_secret: secret };
  }

  async list(): Promise<Organization[]> {
    const rows = await this.database.manager.find(OrganizationRow, { order: { created_at: 'ASC', id: 'ASC' } });
    return rows.map(present);
  }

  async find(by: { id: string } | { publicKey: string }): Promise<Organization | null> {
    const row = await this.database.manager.findOneBy(
      OrganizationRow,
      'id' in by ? { id: by.id } : { public_key: by.publicKey },
    );
    return row && present(row);
  }

  async get(id: string): Promise<Organization> {
    const organization = await this.find({ id });
    if (!organization) throw notFound('Organization');
    return organization;
  }

  async update(id: string, patch: OrganizationPatch, by: Operator = 'cli'): Promise<Organization> {
    const current = await this.get(id);
    assertUnchanged(by, current);
    for (const field of ['id', 'public_key'] as const) {
      if ((patch[field] ?? current[field]) !== current[field]) throw invalidField(field, 'cannot be changed');
    }

    const { name, confirm_links, allow_unauthenticated_sync, user_id_matching, allowed_redirect_hosts: hosts } = patch;
    const settings = {
      confirm_links,
      allow_unauthenticated_sync,
      user_id_matching,
      validate_purpose_id: patch.validate_purpose_id,
      address_field: patch.address_field === null ? DEFAULT_ADDRESS_FIELD : patch.address_field,
      retention: patch.retention === null ? {} : patch.retention && { ...current.retention, ...patch.retention },
      send_validation_emails: patch.send_validation_emails,
      keep_sign_up_ip: patch.keep_sign_up_ip,
      // Writes read `validate_purpose_id` with the catalogue.
      catalogue_revision: (): string => 'CASE WHEN catalogue_revision IS NOT NULL THEN gen_random_uuid()::text END',
      allowed_redirect_hosts: hosts === null ? [] : hosts,
    };
    const switches = user_id_matching === 'email' && current.user_id_matching !== 'email';
    const save = (): Promise<Organization> =>
      this.database.transaction(async (transaction) => {
        const lock = { mode: 'for_no_key_update' } as const;
        const locked = present(await transaction.findOneOrFail(OrganizationRow, { where: { id }, lock }));
        assertUnchanged(by, switches ? { ...locked, user_id_matching: current.user_id_matching } : locked);
        await transaction.update(OrganizationRow, { id }, { name, ...settings, updated_at: new Date() });
        const updated = present(await transaction.findOneByOrFail(OrganizationRow, { id }));
        const details = { changes: changesBetween(current, updated) };
        await recordAct(transaction, id, by, { action: 'settings.updated', targetId: id, details });
        return updated;
      });
    return switches ? matchByEmail(this.database, id, save) : save();
  }
}
