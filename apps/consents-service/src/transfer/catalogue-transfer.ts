import { isDeepStrictEqual } from 'node:util';
import type { PurposeVersion } from '@assent/contracts';
import { inChunks } from '@assent/database';
import { AssentError } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import type { DataSource, EntityManager } from 'typeorm';
import { type ItemRecord, assertNamesFree } from '../catalogue/items.rules';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { type CatalogueLine, readItem, readVersion } from './catalogue-lines.rules';

const EXPORT_CHUNK = 50;

const repository = new CatalogueRepository();

/** Versions come first, so that a purpose is never there without its wording. */
export async function* exportCatalogue(
  transaction: EntityManager,
  organizationId: string,
): AsyncGenerator<CatalogueLine> {
  await transaction.query(
    `DECLARE catalogue NO SCROLL CURSOR FOR
     (SELECT json_build_object('purpose_version', content) AS line
      FROM consents.purpose_versions WHERE organization_id = $1 ORDER BY purpose_id, version)
     UNION ALL (SELECT json_build_object('catalogue_item', to_jsonb(items) - 'organization_id')
      FROM consents.catalogue_items items WHERE organization_id = $1 ORDER BY kind, NOT is_deleted, id)`,
    [organizationId],
  );
  const fetch = (): Promise<{ line: CatalogueLine }[]> => transaction.query(`FETCH ${EXPORT_CHUNK} FROM catalogue`);
  for await (const { line } of inChunks(EXPORT_CHUNK, fetch)) yield line;
}

/** Gives `false` for what was there already. A Conflict means that the two catalogues disagree. */
export function importCatalogueLine(database: DataSource, organizationId: string, line: JsonRecord): Promise<boolean> {
  return database.transaction(async (transaction) => {
    await repository.lock(transaction, organizationId);
    return 'purpose_version' in line
      ? importVersion(transaction, organizationId, readVersion(line.purpose_version))
      : importItem(transaction, readItem(line.catalogue_item, organizationId));
  });
}

export async function importVersion(
  transaction: EntityManager,
  organizationId: string,
  given: PurposeVersion,
): Promise<boolean> {
  const { purpose_id: id, version } = given;
  const stored = await repository.version(transaction, organizationId, id, version);
  if (stored && stored.hash !== given.hash) {
    throw new AssentError(
      'Conflict',
      `Version ${version} of the purpose "${id}" is stored already, with other wording.`,
    );
  }
  if (!stored) await repository.addVersion(transaction, organizationId, given);
  return !stored;
}

/** Deleting leaves `updated_at` as it was, but ends the item's names. */
const changedAt = ({ content, names }: ItemRecord): string =>
  [content.updated_at, ...names.map(({ until }) => until ?? '')].sort().at(-1) as string;

/** Of two states of one item, the later stands. */
export async function importItem(transaction: EntityManager, given: ItemRecord): Promise<boolean> {
  const { organization_id: organizationId, kind, id } = given;
  const held = given.names.filter(({ until }) => until === null).map(({ name }) => name);
  const found = await repository.byNames(transaction, { organizationId, kind }, [id, ...held]);
  const stored = found.find((item) => item.id === id);
  const isLater = !stored || changedAt(given) > changedAt(stored) || given.last_version > stored.last_version;
  if (isLater)
    assertNamesFree(
      kind,
      held,
      found.filter((item) => item !== stored),
    );

  // What either has ever had stays valid.
  const [later, earlier = given] = isLater ? [given, stored] : [stored, given];
  const lost = earlier.names.filter(
    ({ name, from }) => !later.names.some((kept) => kept.name === name && kept.from <= from),
  );
  const item = {
    ...later,
    names: [...later.names, ...lost.map((tenure) => ({ ...tenure, until: tenure.until ?? changedAt(later) }))],
    value_ids: [...new Set([...later.value_ids, ...earlier.value_ids])],
    last_version: Math.max(later.last_version, earlier.last_version),
  };
  if (isDeepStrictEqual(item, stored)) return false;
  await repository.save(transaction, item);
  return true;
}
