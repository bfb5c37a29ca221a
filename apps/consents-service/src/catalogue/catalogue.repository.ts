import { randomUUID } from 'node:crypto';
import {
  type CatalogueItem,
  type ItemKind,
  type ItemSelection,
  MAX_PAGE_BYTES,
  type PurposeVersion,
} from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { type EntityManager, Raw } from 'typeorm';
import { OrganizationRow } from '../organizations/organization.entity';
import type { ItemRecord } from './items.rules';
import { ItemRow, PurposeVersionRow } from './catalogue.entity';

/** One organization's items of one kind. */
export interface Shelf {
  organizationId: string;
  kind: ItemKind;
}

export interface Range {
  skip: number;
  limit: number;
}

type ItemOutline = Pick<ItemRecord, 'id' | 'names' | 'last_version'>;
type Measures = Record<'live' | 'ever' | 'factBytes', number>;

const VERSION_BYTES = 100;
const ON_SHELF = 'consents.catalogue_items WHERE organization_id = $1 AND kind = $2';
const WEBSITE_HOST = `lower(substring(content->>'website' from '^(?:\\w+://)?(?:www\\.)?([^/:?#]+)'))`;

/** A field as text. One with translations gives its main language. */
const textOf = (field: string): string => `CASE jsonb_typeof(content->${field}) WHEN 'object' THEN (
  SELECT value FROM jsonb_each_text(content->${field}) ORDER BY key <> 'en', key COLLATE "C" LIMIT 1
) ELSE content->>${field} END`;

@Injectable()
export class CatalogueRepository {
  /** Held until the commit. It orders the changes to one organization's catalogue, and stops no choice. */
  async lock(transaction: EntityManager, organizationId: string): Promise<void> {
    await transaction.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [
      `assent.catalogue.${organizationId}`,
    ]);
  }

  /** Deleted ones too. */
  find(manager: EntityManager, { organizationId, kind }: Shelf, id: string): Promise<ItemRecord | null> {
    return manager.findOneBy(ItemRow, { organization_id: organizationId, kind, id });
  }

  /** Those that have or once had one of these names, or else all. Deleted ones are included, and content is not. */
  byNames(manager: EntityManager, { organizationId, kind }: Shelf, names?: string[]): Promise<ItemOutline[]> {
    const hasHadName = Raw(
      (column) => `EXISTS (SELECT FROM jsonb_array_elements(${column}) tenure WHERE tenure->>'name' = ANY(:names))`,
      { names },
    );
    return manager.find(ItemRow, {
      select: { id: true, kind: true, organization_id: true, names: true, last_version: true },
      where: { organization_id: organizationId, kind, ...(names && { names: hasHadName }) },
    });
  }

  /** `factBytes` is about what `catalogueAt` reads: names, IDs of values, and versions without their texts. */
  async measure(manager: EntityManager, { organizationId, kind }: Shelf): Promise<Measures> {
    const [measures] = await manager.query<[Measures]>(
      `SELECT count(*) FILTER (WHERE NOT is_deleted)::int AS live, count(*)::int AS ever,
         coalesce(sum(octet_length(names::text) + octet_length(value_ids::text)), 0)::float8 + ${VERSION_BYTES} * (
           SELECT count(*) FROM consents.purpose_versions WHERE organization_id = $1 AND $2 = 'purpose') AS "factBytes"
       FROM ${ON_SHELF}`,
      [organizationId, kind],
    );
    return measures;
  }

  page(
    manager: EntityManager,
    { organizationId, kind }: Shelf,
    { where, hosts, order }: ItemSelection,
    range: Range,
  ): Promise<{ total: number; rows: CatalogueItem[] }> {
    const parameters: unknown[] = [organizationId, kind];
    const bind = (value: unknown, type: string): string => `$${parameters.push(value)}::${type}`;
    const conditions = Object.entries(where).map(
      ([field, values]) => `AND ${textOf(bind(field, 'text'))} = ANY(${bind(values, 'text[]')})`,
    );
    if (hosts) {
      const given = bind(hosts, 'text[]');
      conditions.push(`AND (content->'hosts' ?| ${given} OR ${WEBSITE_HOST} = ANY(${given}))`);
    }
    const sorts = order.map(
      ([field, direction]) =>
        `lower(${textOf(bind(field, 'text'))}) COLLATE "C" ${direction === 'ASC' ? 'ASC' : 'DESC'}`,
    );
    const sorting = [...sorts, 'created_at', 'id'].join();
    return cutPage(manager, `${ON_SHELF} AND NOT is_deleted ${conditions.join(' ')}`, sorting, parameters, range);
  }

  /** Gives the catalogue a new revision, unless only partners have changed: choices do not depend on those. */
  async save(transaction: EntityManager, item: ItemRecord): Promise<void> {
    await transaction.upsert<object>(ItemRow, item, ['organization_id', 'kind', 'id']);
    if (item.kind !== 'partner') await this.revise(transaction, item.organization_id);
  }

  /** Takes a preference off the purposes that list it. */
  async unlist(transaction: EntityManager, organizationId: string, preferenceId: string): Promise<void> {
    await transaction.query(
      `UPDATE consents.catalogue_items SET content = jsonb_set(content, '{preferences_id}', (content->'preferences_id') - $2::text)
       WHERE organization_id = $1 AND kind = 'purpose' AND content->'preferences_id' ? $2`,
      [organizationId, preferenceId],
    );
  }

  /** The latest, unless a number is given. */
  async version(
    manager: EntityManager,
    organizationId: string,
    purposeId: string,
    version?: number,
  ): Promise<PurposeVersion | undefined> {
    const where = { organization_id: organizationId, purpose_id: purposeId, ...(version && { version }) };
    return (await manager.findOne(PurposeVersionRow, { where, order: { version: 'DESC' } }))?.content;
  }

  versions(
    manager: EntityManager,
    organizationId: string,
    purposeIds: string[],
    range: Range,
  ): Promise<{ total: number; rows: PurposeVersion[] }> {
    const source = 'consents.purpose_versions WHERE organization_id = $1 AND purpose_id = ANY($2)';
    return cutPage(manager, source, 'version, created_at', [organizationId, purposeIds], range);
  }

  async addVersion(transaction: EntityManager, organizationId: string, content: PurposeVersion): Promise<void> {
    const { purpose_id, version, created_at, requires_new_consent } = content;
    const row = { organization_id: organizationId, purpose_id, version, created_at, requires_new_consent, content };
    await transaction.insert<object>(PurposeVersionRow, row);
    await this.revise(transaction, organizationId);
  }

  private async revise(transaction: EntityManager, organizationId: string): Promise<void> {
    await transaction.update(OrganizationRow, { id: organizationId }, { catalogue_revision: randomUUID() });
  }
}

/** Cut where the rows, as JSON, would outgrow a reply. */
async function cutPage<Row>(
  manager: EntityManager,
  source: string,
  sorting: string,
  parameters: unknown[],
  { skip, limit }: Range,
): Promise<{ total: number; rows: Row[] }> {
  const [page] = await manager.query<[{ total: number; rows: Row[] }]>(
    `SELECT (SELECT count(*)::int FROM ${source}) AS total, coalesce(json_agg(content ORDER BY place), '[]') AS rows FROM (
       SELECT content, place, sum(bytes + 32) OVER (ORDER BY place) AS bytes FROM (
         SELECT content, bytes, row_number() OVER (ORDER BY ${sorting}) AS place FROM ${source}
         ORDER BY place OFFSET $${parameters.length + 1} LIMIT $${parameters.length + 2}
       ) page
     ) measured WHERE bytes <= ${MAX_PAGE_BYTES}`,
    [...parameters, skip, limit],
  );
  return page;
}
