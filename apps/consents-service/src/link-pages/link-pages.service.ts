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
} from '@assent/contracts';
import { DEFAULT_REGULATION } from '@assent/event-schema';
import { invalidField, notFound } from '@assent/errors';
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { holdsName } from '../catalogue/items.rules';
import { Names } from '../catalogue/names.rules';
import { editSettings } from './settings.rules';
import { grantsBeside, grantsOf, latestChoiceMs, refusalsOf } from './grants.rules';
import { SheetMaker, narrowingOf } from './sheet.rules';
import { recordAct } from '../audit/audit.repository';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { LinkPagesRepository, MAX_NAME_BYTES, type StoredBranding } from './link-pages.repository';
import { UsersRepository } from '../users/users.repository';

/** What link pages show: an organization's branding, its catalogue's words, and one person's choices. */
@Injectable()
export class LinkPagesService {
  constructor(
    private readonly database: DataSource,
    private readonly pages: LinkPagesRepository,
    private readonly items: CatalogueRepository,
    private readonly users: UsersRepository,
  ) {}

  async get(organizationId: string): Promise<Branding> {
    const { name, settings } = await this.find(this.database.manager, organizationId);
    return { name, settings };
  }

  update(organizationId: string, patch: LinkPagesPatch, context: RequestContext): Promise<LinkPages> {
    return this.database.transaction(async (transaction) => {
      await this.pages.lock(transaction, organizationId);
      const { settings: old } = await this.find(transaction, organizationId);
      const added = patch.purposes_id?.filter((id) => !old.purposes_id.includes(id)) ?? [];
      const purposes = await this.items.byNames(transaction, { organizationId, kind: 'purpose' }, added);
      const missing = added.find((id) => !purposes.some((purpose) => holdsName(purpose, id)));
      if (missing !== undefined) throw invalidField('purposes_id', `names "${missing}", which is not in the catalogue`);

      const settings = editSettings(old, patch);
      await this.pages.save(transaction, settings);
      const details = {
        section: 'link_pages',
        fields: Object.keys(patch).filter((name) => patch[name as keyof LinkPagesPatch] !== undefined),
      };
      await recordAct(transaction, organizationId, context, {
        action: 'settings.updated',
        targetId: organizationId,
        details,
      });
      return settings;
    });
  }

  async tryOut({
    organizationId,
    patch,
    languages,
  }: RequestOf<'assent.link-pages.try'>): Promise<ReplyOf<'assent.link-pages.try'>> {
    const stored = await this.find(this.database.manager, organizationId);
    const settings = editSettings(stored.settings, patch);
    const maker = new SheetMaker(undefined, DEFAULT_REGULATION, [...languages, settings.default_language]);
    const isNarrowed = settings.purposes_id.length > 0;
    const purposes = maker.list(await this.pages.offer(stored, isNarrowed ? settings.purposes_id : undefined));
    return { branding: { name: stored.name, settings }, sheet: { purposes, asOfMs: 0, unlisted: [], isNarrowed } };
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
    const { organizationId, organizationUserId, regulation, languages, byDigest } = request;
    const [stored, user, former] = await Promise.all([
      this.find(this.database.manager, organizationId, { withLogo: false }),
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
    options = { withLogo: true },
  ): Promise<StoredBranding> {
    const stored = await this.pages.find(manager, organizationId, options);
    if (!stored) throw notFound('Organization');
    return stored;
  }
}
