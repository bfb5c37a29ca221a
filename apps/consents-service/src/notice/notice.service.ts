import {
  type NoticeContent,
  type NoticePatch,
  type NoticeSettings,
  type ReplyOf,
  type RequestContext,
  type RequestOf,
  assertUnchanged,
} from '@assent/contracts';
import { notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { assertBrand } from '../brands/brands.repository';
import { HeavyReads } from '../database/heavy-reads';
import { LinkPagesRepository, type StoredBranding } from '../link-pages/link-pages.repository';
import { fieldsIn } from '../link-pages/settings.rules';
import { NumericIdsService } from '../numeric-ids/numeric-ids.service';
import { type Items, type Shelves, checkAdditions, itemsOf } from './content.rules';
import { lockNotice, organizationWithKey, readListed, readNotice, saveNotice } from './notice.repository';
import { editNotice, purposesOf } from './settings.rules';

const KINDS = [
  ['purpose', 'purposes'],
  ['vendor', 'vendors'],
] as const;

/** The consent notice: its settings, and what it shows of the catalogue. */
@Injectable()
export class NoticeService {
  private readonly reads = new HeavyReads();

  constructor(
    private readonly database: DataSource,
    private readonly pages: LinkPagesRepository,
    private readonly numericIds: NumericIdsService,
  ) {}

  get(organizationId: string): Promise<NoticeSettings> {
    return readNotice(this.database.manager, organizationId);
  }

  update(organizationId: string, patch: NoticePatch, context: RequestContext): Promise<NoticeSettings> {
    return this.database.transaction(async (transaction) => {
      await lockNotice(transaction, organizationId);
      assertUnchanged(context, await readNotice(transaction, organizationId));
      const { settings, items } = await this.edit(transaction, organizationId, patch, []);
      for (const [kind, list] of KINDS) {
        const requests = items[list].map(({ id }) => ({ id }));
        if (requests.length > 0) await this.numericIds.add(transaction, { organizationId, kind }, requests);
      }
      await saveNotice(transaction, settings);
      const act = { action: 'notice.updated', targetId: organizationId, details: { fields: fieldsIn(patch) } } as const;
      await recordAct(transaction, organizationId, context, act);
      return settings;
    });
  }

  tryOut({ organizationId, patch, languages }: RequestOf<'assent.notice.try'>): Promise<ReplyOf<'assent.notice.try'>> {
    return this.reads.inTurn(organizationId, async () => {
      const { settings, branding, items } = await this.edit(this.database.manager, organizationId, patch, languages);
      return { ...contentOf(settings, branding, items), logo: branding.settings.logo };
    });
  }

  async content({ publicKey, languages }: RequestOf<'assent.notice.content'>): Promise<NoticeContent> {
    const organizationId = await organizationWithKey(this.database.manager, publicKey);
    return this.reads.inTurn(organizationId, async () => {
      const settings = await this.get(organizationId);
      const { branding, items } = await this.read(this.database.manager, settings, languages);
      for (const [kind, list] of KINDS) {
        const ids = items[list].map(({ id }) => id);
        const numbers = await this.numericIds.assign({ organizationId, kind }, ids);
        items[list].forEach((item, index) => (item.number = numbers[index] as number));
      }
      return contentOf(settings, branding, items);
    });
  }

  async logo(publicKey: string): Promise<string | null> {
    const settings = await this.get(await organizationWithKey(this.database.manager, publicKey));
    return (await this.branding(this.database.manager, settings)).settings.logo;
  }

  private async edit(
    manager: EntityManager,
    organizationId: string,
    patch: NoticePatch,
    languages: string[],
  ): Promise<{ settings: NoticeSettings; branding: StoredBranding; items: Items }> {
    const old = await readNotice(manager, organizationId);
    const settings = editNotice(old, patch);
    if (settings.brand_id !== old.brand_id) await assertBrand(manager, organizationId, settings.brand_id);
    const { branding, shelves, items } = await this.read(manager, settings, languages);
    checkAdditions(old, settings, shelves, items);
    return { settings, branding, items };
  }

  private async read(
    manager: EntityManager,
    settings: NoticeSettings,
    languages: string[],
  ): Promise<{ branding: StoredBranding; shelves: Shelves; items: Items }> {
    const branding = await this.branding(manager, settings);
    const shelves: Shelves = {
      purposes: await readListed(manager, settings.organization_id, 'purpose', purposesOf(settings)),
      vendors: await readListed(manager, settings.organization_id, 'partner', settings.vendors_id),
    };
    return { branding, shelves, items: itemsOf(settings, shelves, [...languages, branding.settings.default_language]) };
  }

  private async branding(
    manager: EntityManager,
    { organization_id, brand_id }: NoticeSettings,
  ): Promise<StoredBranding> {
    const branding = await this.pages.find(manager, organization_id, { brandId: brand_id ?? undefined });
    if (!branding) throw notFound('Organization');
    return branding;
  }
}

function contentOf(settings: NoticeSettings, { name, settings: look }: StoredBranding, items: Items): NoticeContent {
  const { color, logo, privacy_policy_url: privacyPolicy, default_language: language } = look;
  return { settings, brand: { name, color, hasLogo: logo !== null, privacyPolicy, language }, ...items };
}
