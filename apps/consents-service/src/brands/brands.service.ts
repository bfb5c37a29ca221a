import { randomUUID } from 'node:crypto';
import {
  type AuditAction,
  type Brand,
  type BrandPatch,
  type ListedBrand,
  MAX_BRANDS,
  type OffsetPage,
  type RequestContext,
  type RequestOf,
  assertUnchanged,
} from '@assent/contracts';
import { offsetPage } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { FormRow } from '../forms/form.entity';
import { LinkPagesRepository } from '../link-pages/link-pages.repository';
import { LinkPagesService } from '../link-pages/link-pages.service';
import { DEFAULT_SETTINGS, fieldsIn } from '../link-pages/settings.rules';
import { BrandRow } from './brand.entity';

type One = RequestOf<'assent.brands.get'>;

function listed({ id, name, settings, created_at }: BrandRow): ListedBrand {
  const { color, mail_from = null, reply_to = null } = settings;
  return { id, name, color, mail_from, reply_to, created_at: created_at.toISOString() };
}

function present(row: BrandRow): Brand {
  const { organization_id, logo, settings, updated_at } = row;
  return { organization_id, logo, ...settings, ...listed(row), updated_at: updated_at.toISOString() };
}

@Injectable()
export class BrandsService {
  constructor(
    private readonly database: DataSource,
    private readonly pages: LinkPagesService,
    private readonly repository: LinkPagesRepository,
  ) {}

  create({ organizationId, input }: RequestOf<'assent.brands.create'>, context: RequestContext): Promise<Brand> {
    return this.locked(organizationId, async (transaction) => {
      const live = { organization_id: organizationId, is_deleted: false };
      if ((await transaction.countBy(BrandRow, live)) >= MAX_BRANDS)
        throw new AssentError('Conflict', `An organization may have at most ${MAX_BRANDS} brands.`);
      const now = new Date();
      const blank = { id: randomUUID(), name: input.name, logo: null, settings: DEFAULT_SETTINGS };
      const row = { ...live, ...blank, created_at: now, updated_at: now };
      return this.save(transaction, row, input, 'brand.created', context);
    });
  }

  list({ organizationId, page }: RequestOf<'assent.brands.list'>): Promise<OffsetPage<ListedBrand>> {
    return offsetPage(this.database.getRepository(BrandRow), page, {
      select: { id: true, name: true, settings: true, created_at: true },
      where: { organization_id: organizationId, is_deleted: false },
      order: { created_at: 'ASC', id: 'ASC' },
      present: listed,
    });
  }

  async get(request: One): Promise<Brand> {
    return present(await this.find(this.database.manager, request));
  }

  update(request: RequestOf<'assent.brands.update'>, context: RequestContext): Promise<Brand> {
    return this.locked(request.organizationId, async (transaction) =>
      this.save(transaction, await this.find(transaction, request), request.patch, 'brand.updated', context),
    );
  }

  delete(request: One, context: RequestContext): Promise<Brand> {
    return this.locked(request.organizationId, async (transaction) => {
      const row = await this.find(transaction, request);
      if (await transaction.existsBy(FormRow, { organization_id: row.organization_id, brand_id: row.id }))
        throw new AssentError('Conflict', 'A form uses this brand. Give it another, or delete it first.');
      return this.save(transaction, { ...row, is_deleted: true }, {}, 'brand.deleted', context);
    });
  }

  private locked(organizationId: string, work: (transaction: EntityManager) => Promise<Brand>): Promise<Brand> {
    return this.database.transaction(async (transaction) => {
      await this.repository.lock(transaction, organizationId);
      return work(transaction);
    });
  }

  private async save(
    transaction: EntityManager,
    old: BrandRow,
    patch: BrandPatch,
    action: AuditAction,
    context: RequestContext,
  ): Promise<Brand> {
    if (action !== 'brand.created') assertUnchanged(context, present(old));
    const before = { ...old.settings, organization_id: old.organization_id, logo: old.logo };
    const { organization_id, logo, ...settings } = await this.pages.edited(transaction, before, patch);
    const row = { ...old, name: patch.name ?? old.name, logo, settings, updated_at: new Date() };
    await transaction.upsert<object>(BrandRow, row, ['id']);
    const details = { name: row.name, fields: action === 'brand.updated' ? fieldsIn(patch) : undefined };
    await recordAct(transaction, organization_id, context, { action, targetId: row.id, details });
    return present(row);
  }

  private async find(manager: EntityManager, { organizationId, id }: One): Promise<BrandRow> {
    const row = await manager.findOneBy(BrandRow, { id, organization_id: organizationId, is_deleted: false });
    if (!row) throw notFound('Brand');
    return row;
  }
}
