import { isDeepStrictEqual } from 'node:util';
import type { PurposeVersion } from '@assent/contracts';
import { readByCursor } from '@assent/database';
import { AssentError } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import type { EntityManager } from 'typeorm';
import { type ItemRecord, assertNamesFree } from '../catalogue/items.rules';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { type CatalogueLine, readItem, readVersion } from './catalogue-lines.rules';

const repository = new CatalogueRepository();

/** Versions come first, so that a purpose is never there without its wording. */
export async function* exportCatalogue(
  transaction: EntityManager,
  organizationId: string,
): AsyncGenerator<CatalogueLine> {
  const select = `
    (SELECT json_build_object('purpose_version', content)::text AS line
     FROM consents.purpose_versions WHERE organization_id = $1 ORDER BY purpose_id, version)
    UNION ALL (SELECT json_build_object('catalogue_item', jsonb_build_object('kind', kind, 'id', id, 'content', content,
       'is_deleted', is_deleted, 'names', names, 'value_ids', value_ids, 'last_version', last_version))::text
     FROM consents.catalogue_items WHERE organization_id = $1 ORDER BY kind, NOT is_deleted, id)`;
  for await (const { line } of readByCursor<{ line: string }>(transaction, select, [organizationId]))
    yield JSON.parse(line) as CatalogueLine;
}

/** Gives `false` for what was there already. A Conflict means that the two catalogues disagree. */
export async function importCatalogueLine(
  transaction: EntityManager,
  organizationId: string,
  line: JsonRecord,
): Promise<boolean> {
  await repository.lock(transaction, organizationId);
  return 'purpose_version' in line
    ? importVersion(transaction, organizationId, readVersion(line.purpose_version))
    : importItem(transaction, readItem(line.catalogue_item, organizationId));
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
  const found = await repository.byNames(transaction, { organizationId, kind }, held);
  const stored = (await repository.find(transaction, { organizationId, kind }, id)) ?? undefined;
  const isLater = !stored || changedAt(given) > changedAt(stored) || given.last_version > stored.last_version;
  if (isLater)
    assertNamesFree(
      kind,
      held,
      found.filter((item) => item.id !== id),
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
  if (isDeepStrictEqual(item, { ...stored })) return false;
  await repository.save(transaction, item);
  return true;
}
