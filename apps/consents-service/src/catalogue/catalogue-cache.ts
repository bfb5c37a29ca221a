import { memoryOf } from '@assent/batching';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import { OrganizationRow } from '../organizations/organization.entity';
import { Catalogue, type CatalogueFacts } from './catalogue.rules';

const CACHED_BYTES = 48 * 1024 * 1024;

/** One statement, so that the revision and the facts are of one moment. It touches no item's content. */
const READ_FACTS = `
  SELECT catalogue_revision AS revision, validate_purpose_id AS is_strict,
    (SELECT coalesce(json_agg(json_build_object(
       'id', id, 'names', names, 'last_version', last_version, 'lifetime_days', lifetime_days,
       'versions', (
         SELECT coalesce(json_agg(json_build_array(version, round(extract(epoch FROM created_at) * 1000), requires_new_consent, hash) ORDER BY version), '[]')
         FROM consents.purpose_versions WHERE organization_id = $1 AND purpose_id = items.id
       ))), '[]')
     FROM consents.catalogue_items items WHERE organization_id = $1 AND kind = 'purpose') AS purposes,
    (SELECT coalesce(json_agg(json_build_object('id', id, 'value_ids', value_ids)), '[]')
     FROM consents.catalogue_items WHERE organization_id = $1 AND kind = 'preference') AS preferences
  FROM consents.organizations WHERE id = $1`;

/** A revision is random, and names one state of one catalogue for good. So nothing here is ever stale, even after a restore. */
const byRevision = new LRUCache<string, Catalogue>({ maxSize: CACHED_BYTES });
const loading = new Map<string, Promise<Catalogue>>();

async function load(manager: EntityManager, organizationId: string): Promise<Catalogue> {
  const [facts] = await manager.query<[CatalogueFacts & { revision: string }]>(READ_FACTS, [organizationId]);
  const catalogue = new Catalogue(facts);
  // Its indexes take as much again. One that an older release let outgrow the cache must still not be read for each write.
  byRevision.set(facts.revision, catalogue, { size: Math.min(memoryOf(facts) * 2, CACHED_BYTES * 0.75) });
  return catalogue;
}

/** The catalogue at the revision that another query has just returned, or a later one. */
export async function catalogueAt(
  manager: EntityManager,
  organizationId: string,
  revision: string,
): Promise<Catalogue> {
  const cached = byRevision.get(revision);
  if (cached) return cached;

  // Callers share one load. But those who hold a connection must not wait for one who still needs it.
  const key = `${revision} ${manager.queryRunner !== undefined}`;
  const shared = loading.get(key) ?? load(manager, organizationId).finally(() => loading.delete(key));
  loading.set(key, shared);
  return shared;
}

/** For callers who have no query of their own to learn the revision from. */
export async function currentCatalogue(manager: EntityManager, organizationId: string): Promise<Catalogue | undefined> {
  const row = await manager.findOne(OrganizationRow, {
    select: { id: true, catalogue_revision: true },
    where: { id: organizationId },
  });
  return row?.catalogue_revision ? catalogueAt(manager, organizationId, row.catalogue_revision) : undefined;
}
