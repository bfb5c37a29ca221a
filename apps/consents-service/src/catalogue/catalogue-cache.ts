import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import { Catalogue, type CatalogueFacts } from './catalogue.rules';

/** One statement, so that the revision and the facts are of one moment. */
const READ_FACTS = `
  SELECT catalogue_revision AS revision, validate_purpose_id AS is_strict,
    (SELECT coalesce(json_agg(json_build_object(
       'id', id, 'names', names, 'last_version', last_version,
       'lifetime_days', content->'lifetime_days',
       'versions', (
         SELECT coalesce(json_agg(json_build_array(version, round(extract(epoch FROM created_at) * 1000), requires_new_consent, content->>'hash') ORDER BY version), '[]')
         FROM consents.purpose_versions WHERE organization_id = $1 AND purpose_id = items.id
       ))), '[]')
     FROM consents.catalogue_items items WHERE organization_id = $1 AND kind = 'purpose') AS purposes,
    (SELECT coalesce(json_agg(json_build_object('id', id, 'value_ids', value_ids)), '[]')
     FROM consents.catalogue_items WHERE organization_id = $1 AND kind = 'preference') AS preferences
  FROM consents.organizations WHERE id = $1`;

/** A revision is random, and names one state of one catalogue for good. So nothing here is ever stale, even after a restore. */
const byRevision = new LRUCache<string, Catalogue>({ max: 5000, maxSize: 500_000 });

/** The catalogue at the revision that another query has just returned, or a later one. */
export async function catalogueAt(
  manager: EntityManager,
  organizationId: string,
  revision: string,
): Promise<Catalogue> {
  const cached = byRevision.get(revision);
  if (cached) return cached;

  const [facts] = await manager.query<[CatalogueFacts & { revision: string }]>(READ_FACTS, [organizationId]);
  const sizes = [
    ...facts.purposes.map(({ names, versions }) => names.length + versions.length),
    ...facts.preferences.map(({ value_ids }) => value_ids.length),
  ];
  const catalogue = new Catalogue(facts);
  byRevision.set(facts.revision, catalogue, { size: sizes.reduce((sum, size) => sum + size, 1) });
  return catalogue;
}

/** For callers who have no query of their own to learn the revision from. */
export async function currentCatalogue(manager: EntityManager, organizationId: string): Promise<Catalogue | undefined> {
  const [row] = await manager.query<{ revision: string | null }[]>(
    'SELECT catalogue_revision AS revision FROM consents.organizations WHERE id = $1',
    [organizationId],
  );
  return row?.revision ? catalogueAt(manager, organizationId, row.revision) : undefined;
}
