import { memoryOf } from '@assent/batching';
import {
  type Branding,
  type CataloguePurpose,
  type ItemKind,
  type LinkPages,
  MAX_LISTED_PURPOSES,
  type Preference,
} from '@assent/contracts';
import { readChunk } from '@assent/database';
import { invalidField } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource, type EntityManager } from 'typeorm';
import { catalogueAt } from '../catalogue/catalogue-cache';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { holdsName } from '../catalogue/items.rules';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { LinkPagesRow } from './link-pages.entity';
import { DEFAULT_SETTINGS } from './settings.rules';
import type { Offer } from './sheet.rules';

/** Of the purposes on one page, and again of their preferences, in all languages. */
const MAX_OFFER_BYTES = 4 * 1024 * 1024;

export const MAX_NAME_BYTES = 1024 * 1024;

/** Live items in the order of the IDs. With none given, all of them, oldest first. */
const READ_ITEMS = `
  SELECT content - 'metadata' - 'namespaces' AS content FROM (
    SELECT content, sum(bytes) OVER (ORDER BY place, created_at, id) AS total FROM (
      SELECT id, content, bytes, created_at, array_position($3::text[], id) AS place FROM consents.catalogue_items
      WHERE organization_id = $1 AND kind = $2 AND NOT is_deleted AND (id = ANY($3) OR cardinality($3) = 0)
      ORDER BY place, created_at, id LIMIT ${MAX_LISTED_PURPOSES}
    ) items
  ) measured WHERE total <= ${MAX_OFFER_BYTES} ORDER BY total`;

export interface StoredBranding extends Branding {
  catalogueRevision: string | null;
}

@Injectable()
export class LinkPagesRepository {
  /** By the catalogue's revision, so nothing here is ever stale. Visitors who come at once share one read. */
  private readonly offers = new LRUCache<string, Offer, [organizationId: string, ids: string[]]>({
    maxSize: 6 * MAX_OFFER_BYTES,
    sizeCalculation: (offer, key): number => memoryOf(offer) + key.length,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }): Promise<Offer> => this.readOffer(...context),
  });

  constructor(
    private readonly database: DataSource,
    private readonly items: CatalogueRepository,
  ) {}

  async find(
    manager: EntityManager,
    organizationId: string,
    { withLogo = true, brandId }: { withLogo?: boolean; brandId?: string } = {},
  ): Promise<StoredBranding | undefined> {
    type Row = Partial<LinkPagesRow> & { name: string; catalogue_revision: string | null; brand_id: string | null };
    const either = (column: string): string =>
      `CASE WHEN brand.id IS NULL THEN pages.${column} ELSE brand.${column} END AS ${column}`;
    const [row] = await manager.query<Row[]>(
      `SELECT brand.id AS brand_id, coalesce(brand.name, owner.name) AS name, catalogue_revision,
         ${either('settings')} ${withLogo ? `, ${either('logo')}` : ''}
       FROM consents.organizations owner
       LEFT JOIN consents.link_pages pages ON pages.organization_id = owner.id
       LEFT JOIN consents.brands brand ON brand.organization_id = owner.id AND brand.id = $2
       WHERE owner.id = $1`,
      [organizationId, brandId ?? null],
    );
    if (!row) return undefined;
    const settings = { organization_id: organizationId, logo: row.logo ?? null, ...DEFAULT_SETTINGS, ...row.settings };
    return { brandId: row.brand_id ?? undefined, name: row.name, settings, catalogueRevision: row.catalogue_revision };
  }

  /** Held until the commit, so that of two changes to the texts neither is lost. */
  async lock(transaction: EntityManager, organizationId: string): Promise<void> {
    await transaction.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [
      `assent.link-pages.${organizationId}`,
    ]);
  }

  async save(transaction: EntityManager, { organization_id, logo, ...settings }: LinkPages): Promise<void> {
    await transaction.upsert<object>(LinkPagesRow, { organization_id, logo, settings }, ['organization_id']);
  }

  /** For a `purposes_id`. With `ifAny`, an organization that has no catalogue may name what it likes. */
  async assertInCatalogue(
    manager: EntityManager,
    organizationId: string,
    ids: string[],
    { ifAny = false } = {},
  ): Promise<void> {
    const purposes = await this.items.byNames(manager, { organizationId, kind: 'purpose' }, ids);
    const missing = ids.find((id) => !purposes.some((purpose) => holdsName(purpose, id)));
    if (missing === undefined) return;
    if (ifAny && !(await this.find(manager, organizationId, { withLogo: false }))?.catalogueRevision) return;
    throw invalidField('purposes_id', `names "${missing}", which is not in the catalogue`);
  }

  async catalogueOf({ settings, catalogueRevision }: StoredBranding): Promise<Catalogue | undefined> {
    if (catalogueRevision === null) return undefined;
    return catalogueAt(this.database.manager, settings.organization_id, catalogueRevision);
  }

  /** The purposes with these names, or all. */
  async offer(stored: StoredBranding, names?: string[]): Promise<Offer> {
    const { settings, catalogueRevision } = stored;
    const catalogue = await this.catalogueOf(stored);
    if (!catalogue || names?.length === 0) return { purposes: [], preferences: [], catalogue };
    const ids = names?.map((name) => catalogue.purposes.latest(name)?.id ?? name) ?? [];
    const key = JSON.stringify([catalogueRevision, ids]);
    return { ...(await this.offers.forceFetch(key, { context: [settings.organization_id, ids] })), catalogue };
  }

  /** By ID: the fields that name these items, as far as they fit. A page shows the ID of any other. */
  async names<Item>(organizationId: string, kind: ItemKind, ids: string[]): Promise<Map<string, Item>> {
    const fields = { purpose: ['description'], partner: ['name'], preference: ['name', 'values'] }[kind];
    const select = `SELECT id, (SELECT json_object_agg(field, content->field) FROM unnest($4::text[]) field) AS item
      FROM consents.catalogue_items WHERE organization_id = $1 AND kind = $2 AND id = ANY($3)`;
    const { rows } = await readChunk<{ id: string; item: Item }>(this.database.manager, {
      after: () => [select, organizationId, kind, ids, fields],
      order: 'id',
      bytes: 'octet_length(item::text)',
      rows: ids.length,
      mostBytes: MAX_NAME_BYTES,
    });
    return new Map(rows.map(({ id, item }) => [id, item]));
  }

  private async readOffer(organizationId: string, ids: string[]): Promise<Offer> {
    const read = async <Item>(kind: ItemKind, wanted: string[]): Promise<Item[]> => {
      const rows = await this.database.query<{ content: Item }[]>(READ_ITEMS, [organizationId, kind, wanted]);
      return rows.map(({ content }) => content);
    };
    const purposes = await read<CataloguePurpose>('purpose', ids);
    const wanted = [...new Set(purposes.flatMap(({ preferences_id = [] }) => preferences_id))];
    return { purposes, preferences: wanted.length > 0 ? await read<Preference>('preference', wanted) : [] };
  }
}
