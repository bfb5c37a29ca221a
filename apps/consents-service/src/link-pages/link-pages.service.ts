import {
  type Branding,
  type CatalogueNames,
  type CataloguePurpose,
  type ItemKind,
  type LinkPages,
  type LinkPagesPatch,
  type Partner,
  type Preference,
  type PreferenceSheet,
  type ReplyOf,
  type RequestContext,
  type RequestOf,
  type Translations,
  assertUnchanged,
} from '@assent/contracts';
import { DEFAULT_REGULATION } from '@assent/event-schema';
import { invalidField, notFound } from '@assent/errors';
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Names } from '../catalogue/names.rules';
import { editSettings, fieldsIn } from './settings.rules';
import { grantsBeside, grantsOf, latestChoiceMs, refusalsOf } from './grants.rules';
import { SheetMaker, narrowingOf } from './sheet.rules';
import { recordAct } from '../audit/audit.repository';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { LinkPagesRepository, MAX_NAME_BYTES, type StoredBranding } from './link-pages.repository';
import { maySendFrom } from '../brands/sender-domains.rules';
import { assertBrand } from '../brands/brands.repository';
import { ConsentsSettings } from '../settings';
import { UsersRepository } from '../users/users.repository';

/** What link pages show: an organization's branding, its catalogue's words, and one person's choices. */
@Injectable()
export class LinkPagesService {
  constructor(
    private readonly database: DataSource,
    private readonly pages: LinkPagesRepository,
    private readonly items: CatalogueRepository,
    private readonly users: UsersRepository,
    private readonly settings: ConsentsSettings,
  ) {}

  async get(organizationId: string, brandId?: string): Promise<Branding> {
    const { catalogueRevision: _revision, ...branding } = await this.find(this.database.manager, organizationId, {
      brandId,
    });
    return branding;
  }

  update(organizationId: string, patch: LinkPagesPatch, context: RequestContext): Promise<LinkPages> {
    return this.database.transaction(async (transaction) => {
      await this.pages.lock(transaction, organizationId);
      const { settings: old } = await this.find(transaction, organizationId);
      assertUnchanged(context, old);
      const settings = await this.edited(transaction, old, patch);
      await this.pages.save(transaction, settings);
      const details = { section: 'link_pages', fields: fieldsIn(patch) };
      await recordAct(transaction, organizationId, context, {
        action: 'settings.updated',
        targetId: organizationId,
        details,
      });
      return settings;
    });
  }

  /** The settings of the default brand, or of another, after a change that is allowed. */
  async edited(transaction: EntityManager, old: LinkPages, patch: LinkPagesPatch): Promise<LinkPages> {
    const { organization_id: organizationId } = old;
    const added = patch.purposes_id?.filter((id) => !old.purposes_id.includes(id)) ?? [];
    await this.pages.assertInCatalogue(transaction, organizationId, added);

    const settings = editSettings(old, patch);
    const sender = settings.mail_from;
    if (sender && sender !== old.mail_from && !maySendFrom(this.settings.senderDomains, organizationId, sender))
      throw invalidField('mail_from', 'has a domain that ASSENT_MAIL_SENDER_DOMAINS does not allow this organization');
    return settings;
  }

  async tryOut({
    brandId,
    organizationId,
    patch,
    languages,
  }: RequestOf<'assent.link-pages.try'>): Promise<ReplyOf<'assent.link-pages.try'>> {
    await assertBrand(this.database.manager, organizationId, brandId);
    const stored = await this.find(this.database.manager, organizationId, { brandId });
    const settings = editSettings(stored.settings, patch);
    const maker = new SheetMaker(undefined, DEFAULT_REGULATION, [...languages, settings.default_language]);
    const isNarrowed = settings.purposes_id.length > 0;
    const purposes = maker.list(await this.pages.offer(stored, isNarrowed ? settings.purposes_id : undefined));
    const sheet = { purposes, asOfMs: 0, unlisted: [], isNarrowed, isBranded: brandId !== undefined };
    return { branding: { name: stored.name, settings }, sheet };
  }

  async names({ organizationId, ...ids }: RequestOf<'assent.link-pages.names'>): Promise<CatalogueNames> {
    const [purposes, partners, preferences] = await Promise.all([
      this.named<CataloguePurpose>(organizationId, 'purpose', ids.purposes),
      this.named<Partner>(organizationId, 'partner', ids.vendors),
      this.named<Preference>(organizationId, 'preference', ids.preferences),
    ]);
    return {
      purposes: purposes.map(([id, { description }]) => [id, description as Translations]),
      vendors: partners.map(([id, { name }]) => [id, name]),
      preferences: preferences.map(([id, { name, values }]) => [
        id,
        name as Translations,
        values.map((value) => [value.id, value.name as Translations]),
      ]),
    };
  }

  /** A former ID may be a stranger's by now, so it shows nothing of the user who had it. */
  async sheet(request: RequestOf<'assent.link-pages.sheet'>): Promise<PreferenceSheet | null> {
    const { organizationId, organizationUserId, regulation, languages, byDigest, brandId } = request;
    const [stored, user, former] = await Promise.all([
      this.find(this.database.manager, organizationId, { withLogo: false, brandId }),
      this.users.find({ organizationId, organizationUserId }, { stamped: true }),
      this.users.findFormerOwner({ organizationId, organizationUserId }),
    ]);
    if (byDigest && !stored.settings.allow_digest_preferences) return null;

    const catalogue = await this.pages.catalogueOf(stored);
    const narrowing = narrowingOf(stored.settings.purposes_id, request, catalogue);
    const offer = await this.pages.offer(stored, narrowing?.ids);
    const maker = new SheetMaker(user, regulation, [...languages, stored.settings.default_language]);
    const purposes = maker.list(offer, narrowing);
    const listed = new Set(purposes.flatMap(({ names }) => names));
    const theirs = former ? new SheetMaker(former, regulation, []).list(offer, narrowing) : [];

    const scope = narrowing && new Set(narrowing.ids.flatMap((id) => catalogue?.purposes.groupOf(id) ?? id));
    const grants = grantsOf(user, scope);
    return {
      purposes,
      regulation,
      asOfMs: user ? latestChoiceMs(user) : 0,
      unlisted: theirs.map(({ id }) => id).filter((id) => !listed.has(id)),
      isNarrowed: narrowing !== undefined,
      isBranded: brandId === undefined ? undefined : stored.brandId !== undefined,
      others: grantsBeside(purposes, regulation, grants, catalogue),
      refusals: request.withRefusals ? refusalsOf([...grants, ...grantsOf(former, scope)]) : undefined,
    };
  }

  /** A link in old mail may name an item that has been deleted since. */
  private async named<Item>(organizationId: string, kind: ItemKind, ids: string[]): Promise<[string, Item][]> {
    if (ids.length === 0) return [];
    const names = new Names(await this.items.byNames(this.database.manager, { organizationId, kind }, ids));
    const itemIds = ids.map((id) => names.latest(id)?.id ?? '');
    const items = await this.pages.names<Item>(organizationId, kind, itemIds);
    // One item may be asked for under many names.
    let bytes = 0;
    return ids.flatMap((id, index): [string, Item][] => {
      const item = items.get(itemIds[index] as string);
      return item && (bytes += jsonBytes(item)) <= MAX_NAME_BYTES ? [[id, item]] : [];
    });
  }

  private async find(
    manager: EntityManager,
    organizationId: string,
    options: { withLogo?: boolean; brandId?: string } = {},
  ): Promise<StoredBranding> {
    const stored = await this.pages.find(manager, organizationId, options);
    if (!stored) throw notFound('Organization');
    return stored;
  }
}
