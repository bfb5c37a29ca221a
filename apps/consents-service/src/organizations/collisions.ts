import { readChunk } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { foldId } from '../users/user-ids.rules';

/** The IDs that `user_id_matching: email` would take for one, in groups. */
export async function findCollisions(
  manager: EntityManager,
  organizationId: string,
  limit: number,
): Promise<{ total: number; groups: string[][] }> {
  const rows = await manager.query<{ ids: string[]; total: number }[]>(
    `SELECT (array_agg(id ORDER BY id))[:10] AS ids, count(*) OVER ()::int AS total FROM (
         SELECT folded_id, organization_user_id AS id FROM consents.users WHERE folded_id IS NOT NULL AND organization_id = $1
         UNION SELECT spelt.folded_id, plain.organization_user_id FROM consents.users spelt
           JOIN consents.users plain ON plain.organization_user_id = spelt.folded_id AND plain.organization_id = $1
           WHERE spelt.folded_id IS NOT NULL AND spelt.organization_id = $1
       ) spellings GROUP BY folded_id HAVING count(*) > 1 ORDER BY folded_id LIMIT $2`,
    [organizationId, limit],
  );
  return { total: rows[0]?.total ?? 0, groups: rows.map(({ ids }) => ids) };
}

/** For users whom a replica of the last release created or renamed while it was being replaced. */
export async function foldLeftovers(manager: EntityManager, organizationId: string): Promise<void> {
  const select = `SELECT position, organization_user_id AS id FROM consents.users WHERE organization_id = $1 AND position > $2
    AND position > 0 AND status IS NULL AND folded_id IS NULL AND organization_user_id ~ '[^!-@[-~]'`;
  for (let [after, hasMore] = ['0', true]; hasMore;) {
    const query = { order: 'position', bytes: 'octet_length(id)', rows: 5000 };
    const chunk = await readChunk<{ position: string; id: string }>(manager, {
      ...query,
      after: () => [select, organizationId, after],
    });
    const ids = chunk.rows.map(({ id }) => id).filter((id) => foldId(id) !== id);
    await manager.query(
      `UPDATE consents.users SET folded_id = given.folded FROM unnest($2::text[], $3::text[]) given (id, folded)
       WHERE organization_id = $1 AND organization_user_id = given.id`,
      [organizationId, ids, ids.map(foldId)],
    );
    [after, hasMore] = [chunk.rows.at(-1)?.position ?? after, chunk.hasMore];
  }
}
