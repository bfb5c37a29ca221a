import type { DataSource } from 'typeorm';
import { holdsName } from '../catalogue/items.rules';
import { CatalogueRepository } from '../catalogue/catalogue.repository';

const repository = new CatalogueRepository();

/**
 * The catalogue is not on the stream, so a recovered choice may name a version that the backup lacks. Its number is
 * set aside: a later change of wording that got it would make the choice claim words that the person never saw.
 * Gives whether it was lacking.
 */
export function reserveVersion(
  database: DataSource,
  organizationId: string,
  name: string,
  version: number,
): Promise<boolean> {
  return database.transaction(async (transaction) => {
    await repository.lock(transaction, organizationId);
    const shelf = { organizationId, kind: 'purpose' } as const;
    const found = await repository.byNames(transaction, shelf, [name]);
    if (found.some((purpose) => purpose.last_version >= version)) return false;

    const holder = found.find((purpose) => holdsName(purpose, name)) ?? found[0];
    const never = new Date(0).toISOString();
    const content = {
      id: name,
      organization_id: organizationId,
      version: 0,
      description: { en: name },
      details: {},
      created_at: never,
      updated_at: never,
    };
    const item = (holder && (await repository.find(transaction, shelf, holder.id))) ?? {
      organization_id: organizationId,
      kind: 'purpose',
      id: name,
      content,
      is_deleted: true,
      names: [{ name, from: never, until: never }],
      value_ids: [],
      last_version: 0,
    };
    await repository.save(transaction, { ...item, last_version: version });
    return true;
  });
}
