import { SetupError } from '@assent/errors';
import type { Vault } from '@assent/keys';
import { type FindOptionsWhere, Raw, type Repository } from 'typeorm';

/** A webhook's row can have 200 KB. */
const READ_AT_ONCE = 20;

/**
 * Encrypts a column's values again with the first key, so that older keys can be retired. Run at start-up, it also
 * stops a service that was given the wrong keys before it turns any user away.
 */
export async function reseal<Column extends string, Row extends Record<Column, string>>(
  repository: Repository<Row>,
  column: Column,
  vault: Vault,
  ownerOf: (row: Row) => string,
): Promise<void> {
  const isStale = Raw((name) => `NOT starts_with(${name}, :prefix)`, { prefix: vault.currentPrefix });
  const where = { [column]: isStale } as FindOptionsWhere<Row>;
  for (;;) {
    const rows = await repository.find({ where, take: READ_AT_ONCE });
    for (const row of rows) {
      if (!vault.hasKeyFor(row[column])) {
        throw new SetupError('Stored secrets were encrypted with a key that ASSENT_ENCRYPTION_KEYS does not list.');
      }
      const sealed = vault.seal(vault.open(row[column], ownerOf(row)), ownerOf(row));
      // Matching the old value leaves alone a row that somebody changed meanwhile.
      await repository.update({ [column]: row[column] } as FindOptionsWhere<Row>, { [column]: sealed } as object);
    }
    if (rows.length < READ_AT_ONCE) return;
  }
}
