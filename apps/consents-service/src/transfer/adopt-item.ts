import type { CatalogueItem, CataloguePurpose, ItemKind, Preference } from '@assent/contracts';
import type { JsonRecord } from '@assent/validation';
import type { EntityManager } from 'typeorm';
import { namesOf, withNames } from '../catalogue/items.rules';
import { nextVersion } from '../catalogue/versions.rules';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { readItem, readVersion } from './catalogue-lines.rules';
import { importItem, importVersion } from './catalogue-transfer';

const repository = new CatalogueRepository();

export interface AdoptedItem {
  kind: ItemKind;
  /** As an API shows it, with its ID and dates. */
  content: JsonRecord;
  /** Of a purpose, if its source keeps them. */
  versions: unknown[];
}

/** Takes over an item from another service. Of two states the later stands. Gives `false` if nothing changed. */
export async function adoptItem(
  transaction: EntityManager,
  organizationId: string,
  adopted: AdoptedItem,
): Promise<boolean> {
  const { kind, content, versions } = adopted;
  const given = content as unknown as CatalogueItem & Partial<Pick<Preference, 'values'>>;
  const names = namesOf(kind, given).map((name) => ({ name, from: given.created_at, until: null }));
  const value_ids = given.values?.map(({ id }) => id) ?? [];
  const line = { kind, id: given.id, names, value_ids, is_deleted: false, last_version: 0 };
  const item = readItem(
    { ...line, content: kind === 'preference' ? content : { version: 1, ...content } },
    organizationId,
  );

  await repository.lock(transaction, organizationId);
  const stored = await repository.find(transaction, { organizationId, kind }, item.id);
  if (stored && stored.content.updated_at >= item.content.updated_at) return false;
  // A name that is new here counts from now, or an old grant under it could outrank a refusal that has stood so far.
  if (stored) item.names = withNames(stored.names, namesOf(kind, given), new Date().toISOString());

  if (kind === 'purpose') {
    for (const version of versions) await importVersion(transaction, organizationId, readVersion(version));
    const purpose = item.content as CataloguePurpose;
    const latest = await repository.version(transaction, organizationId, item.id);
    const lastNumber = Math.max(latest?.version ?? 0, stored?.last_version ?? 0);
    // The wording is known only as it has been since the item last changed.
    const next = nextVersion(purpose, { latest, lastNumber, now: purpose.updated_at });
    if (next) await repository.addVersion(transaction, organizationId, next);
    item.last_version = purpose.version = next?.version ?? lastNumber;
  }
  return importItem(transaction, item);
}
