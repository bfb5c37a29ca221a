import {
  type Branding,
  type CataloguePurpose,
  DEFAULT_LANGUAGE,
  type LinkPages,
  MAX_LISTED_PURPOSES,
  type Preference,
} from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource, type EntityManager } from 'typeorm';
import { catalogueAt } from '../catalogue/catalogue-cache';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { LinkPagesRow } from './link-pages.entity';

const DEFAULTS = {
  color: null,
  privacy_policy_url: null,
  default_language: DEFAULT_LANGUAGE,
  texts: {},
  purposes_id: [],
  allow_digest_preferences: false,
};

/** Of the purposes on one page, and again of their preferences, in all languages. */
const MAX_OFFER_BYTES = 4 * 1024 * 1024;

/** With no names given, all items, oldest first. */
const READ_ITEMS = `
  SELECT content, bytes::int FROM (
    SELECT content, sum(octet_length(content::text)) OVER (ORDER BY place, created_at, id) AS bytes FROM (
      SELECT id, content, content->>'created_at' COLLATE "C" AS created_at, place
      FROM consents.catalogue_items, LATERAL (
        SELECT min(array_position($3::text[], tenure->>'name')) AS place
        FROM jsonb_array_elements(names) tenure WHERE tenure->>'until' IS NULL
      ) named
      WHERE organization_id = $1 AND kind = $2 AND NOT is_deleted AND (place IS NOT NULL OR cardinality($3) = 0)
      ORDER BY place, created_at, id LIMIT ${MAX_LISTED_PURPOSES}
    ) items
  ) measured WHERE bytes <= ${MAX_OFFER_BYTES} ORDER BY bytes`;

/** The part of the catalogue that the preference page lists, with all translations. */
export interface Offer {
  purposes: CataloguePurpose[];
  preferences: Preference[];
  catalogue?: Catalogue;
}

export interface StoredBranding extends Branding {
  catalogueRevision: string | null;
}

@Injectable()
export class LinkPagesRepository {
  /** By the catalogue's revision, so nothing here is ever stale. */
  private readonly offers = new LRUCache<string, Offer>({ max: 1000, maxSize: 4 * MAX_OFFER_BYTES });

  constructor(private readonly database: DataSource) {}

  async find(
    manager: EntityManager,
    organizationId: string,
    { withLogo = true } = {},
  ): Promise<StoredBranding | undefined> {
    type Row = Partial<LinkPagesRow> & { name: string; catalogue_revision: string | null };
    const [row] = await manager.query<Row[]>(
      `SELECT name, catalogue_revision, settings ${withLogo ? ', logo' : ''} FROM consents.organizations
       LEFT JOIN consents.link_pages ON organization_id = id WHERE id = $1`,
      [organizationId],
    );
    if (!row) return undefined;
    const settings = { organization_id: organizationId, logo: row.logo ?? null, ...DEFAULTS, ...row.settings };
    return { name: row.name, settings, catalogueRevision: row.catalogue_revision };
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

  async offer({ settings, catalogueRevision }: StoredBranding): Promise<Offer> {
    if (catalogueRevision === null) return { purposes: [], preferences: [] };
    const key = JSON.stringify([catalogueRevision, settings.purposes_id]);
    const catalogue = await catalogueAt(this.database.manager, settings.organization_id, catalogueRevision);
    const cached = this.offers.get(key);
    if (cached) return { ...cached, catalogue };

    let size = key.length;
    const read = async <Item>(kind: string, names: string[]): Promise<Item[]> => {
      const parameters = [settings.organization_id, kind, names];
      const rows = await this.database.query<{ content: Item; bytes: number }[]>(READ_ITEMS, parameters);
      size += rows.at(-1)?.bytes ?? 0;
      return rows.map(({ content }) => content);
    };
    const ids = settings.purposes_id.map((name) => catalogue.purposes.latest(name)?.id ?? name);
    const purposes = await read<CataloguePurpose>('purpose', ids);
    const wanted = [...new Set(purposes.flatMap(({ preferences_id = [] }) => preferences_id))];
    const offer = { purposes, preferences: wanted.length > 0 ? await read<Preference>('preference', wanted) : [] };
    this.offers.set(key, offer, { size });
    return { ...offer, catalogue };
  }
}
