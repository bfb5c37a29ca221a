import { randomUUID } from 'node:crypto';
import {
  type AuditAction,
  type FormInput,
  MAX_FORMS,
  type OffsetPage,
  type OpenedForm,
  type RequestContext,
  type RequestOf,
  type StoredForm,
  assertUnchanged,
  checkForm,
} from '@assent/contracts';
import { Turns } from '@assent/batching';
import { offsetPage } from '@assent/database';
import { AssentError, invalidField, invalidFields, notFound } from '@assent/errors';
import { DEFAULT_REGULATION, foldUserId } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { assertBrand } from '../brands/brands.repository';
import { LinkPagesRepository } from '../link-pages/link-pages.repository';
import { SheetMaker } from '../link-pages/sheet.rules';
import { OrganizationRow } from '../organizations/organization.entity';
import { FormRow } from './form.entity';
import { userAt } from './recipients';

type One = RequestOf<'assent.forms.get'>;

function present({ base_url: _baseUrl, created_at, updated_at, ...row }: FormRow): StoredForm {
  return { ...row, created_at: created_at.toISOString(), updated_at: updated_at.toISOString() };
}

function newForm(organization_id: string, input: FormInput, base_url: string): FormRow {
  const { type, name, purposes_id, brand_id = null, regulation = DEFAULT_REGULATION } = input;
  const now = new Date();
  const given = { type, name, purposes_id: [...new Set(purposes_id)], brand_id, regulation };
  return { id: randomUUID(), organization_id, ...given, base_url, created_at: now, updated_at: now };
}

@Injectable()
export class FormsService {
  /** Visitors who come at once share one read of their form, and leave the other connections for writes. */
  private readonly readings = new Map<string, Promise<OpenedForm>>();
  private readonly turns = new Turns(2);

  constructor(
    private readonly database: DataSource,
    private readonly pages: LinkPagesRepository,
  ) {}

  create(
    { organizationId, input, baseUrl }: RequestOf<'assent.forms.create'>,
    context: RequestContext,
  ): Promise<StoredForm> {
    const row = newForm(organizationId, input, baseUrl);
    return this.change(organizationId, 'form.created', context, async (transaction) => {
      if ((await transaction.countBy(FormRow, { organization_id: organizationId })) >= MAX_FORMS)
        throw new AssentError('Conflict', `An organization may have at most ${MAX_FORMS} forms.`);
      await this.check(transaction, row, row.purposes_id);
      await transaction.insert(FormRow, row);
      return row;
    });
  }

  list({ organizationId, page }: RequestOf<'assent.forms.list'>): Promise<OffsetPage<StoredForm>> {
    return offsetPage(this.database.getRepository(FormRow), page, {
      where: { organization_id: organizationId },
      order: { created_at: 'ASC', id: 'ASC' },
      maxLimit: MAX_FORMS,
      present,
    });
  }

  async get(request: One): Promise<StoredForm> {
    return present(await this.find(this.database.manager, request));
  }

  update(request: RequestOf<'assent.forms.update'>, context: RequestContext): Promise<StoredForm> {
    return this.change(request.organizationId, 'form.updated', context, async (transaction) => {
      const old = await this.find(transaction, request);
      assertUnchanged(context, present(old));
      const { type = old.type, name = old.name, brand_id = old.brand_id, regulation = old.regulation } = request.patch;
      if (type !== old.type) throw invalidField('type', 'cannot be changed');
      const purposes_id = [...new Set(request.patch.purposes_id ?? old.purposes_id)];
      const row = {
        ...old,
        name,
        brand_id,
        regulation,
        purposes_id,
        base_url: request.baseUrl,
        updated_at: new Date(),
      };
      await this.check(
        transaction,
        row,
        purposes_id.filter((id) => !old.purposes_id.includes(id)),
      );
      await transaction.update(FormRow, { id: row.id }, row);
      return row;
    });
  }

  delete(request: One, context: RequestContext): Promise<StoredForm> {
    return this.change(request.organizationId, 'form.deleted', context, async (transaction) => {
      const row = await this.find(transaction, request);
      assertUnchanged(context, present(row));
      await transaction.delete(FormRow, { id: row.id });
      return row;
    });
  }

  async tryOut({ organizationId, input, languages }: RequestOf<'assent.forms.try'>): Promise<OpenedForm> {
    const row = newForm(organizationId, input, '');
    await this.check(this.database.manager, row, row.purposes_id);
    return this.shown(row, languages);
  }

  async open({ id, languages, address }: RequestOf<'assent.forms.open'>): Promise<OpenedForm> {
    const key = `${id} ${languages.join()}`;
    let reading = this.readings.get(key);
    if (!reading) this.readings.set(key, (reading = this.read(id, languages).finally(() => this.readings.delete(key))));
    const opened = await reading;
    if (address === undefined || opened.form.type !== 'signup') return opened;
    const owner = opened.organization.id;
    const user = await this.turns.take(owner, () => userAt(this.database.manager, owner, address));
    return { ...opened, organizationUserId: user?.organization_user_id ?? foldUserId(address) };
  }

  private async read(id: string, languages: string[]): Promise<OpenedForm> {
    const row = await this.database.manager.findOneBy(FormRow, { id });
    const opened = row && (await this.shown(row, languages));
    if (!opened || (row.type === 'signup' && opened.purposes.length === 0)) throw notFound('Form');
    return opened;
  }

  private async shown(row: FormRow, languages: string[]): Promise<OpenedForm> {
    const { manager } = this.database;
    const { id, type, purposes_id, brand_id, regulation, organization_id } = row;
    const [stored, organization] = await Promise.all([
      this.pages.find(manager, organization_id, { withLogo: false, brandId: brand_id ?? undefined }),
      manager.findOneByOrFail(OrganizationRow, { id: organization_id }),
    ]);
    if (!stored) throw notFound('Organization');
    const ids = type === 'signup' ? purposes_id : [];
    const offer = await this.pages.offer(stored, ids);
    const maker = new SheetMaker(undefined, regulation, [...languages, stored.settings.default_language]);
    // Nobody is asked to agree to a purpose that has been deleted. One that the catalogue never had goes by its ID.
    const purposes = maker
      .list({ ...offer, preferences: [] }, { ids, isOwn: true })
      .filter((purpose) => purpose.version !== undefined || !offer.catalogue?.purposes.latest(purpose.id));
    return {
      form: { id, type, purposes_id, brand_id, regulation },
      organization: { id: organization_id, name: organization.name },
      baseUrl: row.base_url,
      purposes,
      keepsIp: organization.keep_sign_up_ip,
    };
  }

  private async check(manager: EntityManager, row: FormRow, addedPurposes: string[]): Promise<void> {
    const problems = checkForm(row);
    if (problems) throw invalidFields(problems);
    await assertBrand(manager, row.organization_id, row.brand_id);
    await this.pages.assertInCatalogue(manager, row.organization_id, addedPurposes, { ifAny: true });
  }

  /** Under the lock of the brands, so that none is deleted while a form takes it. */
  private change(
    organizationId: string,
    action: AuditAction,
    context: RequestContext,
    work: (transaction: EntityManager) => Promise<FormRow>,
  ): Promise<StoredForm> {
    return this.database.transaction(async (transaction) => {
      await this.pages.lock(transaction, organizationId);
      const row = await work(transaction);
      const details = { name: row.name, type: row.type, purposes_id: row.purposes_id };
      await recordAct(transaction, organizationId, context, { action, targetId: row.id, details });
      return present(row);
    });
  }

  private async find(manager: EntityManager, { organizationId, id }: One): Promise<FormRow> {
    const row = await manager.findOneBy(FormRow, { id, organization_id: organizationId });
    if (!row) throw notFound('Form');
    return row;
  }
}
