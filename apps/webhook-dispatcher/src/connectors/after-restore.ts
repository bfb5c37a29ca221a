import type { EntityManager } from 'typeorm';

/**
 * A restored database may be older than the tools. So each connector compares before it subscribes anyone. After that,
 * whoever is missing from a list is added only with approval: they may have refused, or been erased, since the backup.
 * An approval that the backup holds was for another run, and is dropped.
 */
export async function afterRestore(manager: EntityManager): Promise<void> {
  await manager.query(
    `UPDATE webhooks.connectors SET restored_at = now(), must_compare = true, compare_at = now(), asked_for = NULL,
       comparison = NULL, agreed_at = NULL`,
  );
}
