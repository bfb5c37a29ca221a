import { randomUUID } from 'node:crypto';
import type { Act, RequestContext } from '@assent/contracts';
import type { EntityManager } from 'typeorm';

/** Who acts: the context of a request, or the `assent` command. */
export type Operator = Pick<RequestContext, 'principal'> | 'cli';

/** Adds to the audit list. Give it the act's own transaction, so that both are stored or neither is. */
export async function recordAct(
  manager: Pick<EntityManager, 'query'>,
  organizationId: string,
  by: Operator,
  { action, targetId, details = {} }: Act,
  id: string = randomUUID(),
): Promise<void> {
  const [actor, keyId] = by === 'cli' ? ['cli', undefined] : ['key', by.principal?.keyId];
  await manager.query(
    `INSERT INTO consents.audit (id, organization_id, created_at, action, actor, key_id, target_id, details)
     VALUES ($1, $2, clock_timestamp(), $3, $4, $5, $6, $7) ON CONFLICT (id) DO NOTHING`,
    [id, organizationId, action, actor, keyId ?? null, targetId ?? null, JSON.stringify(details)],
  );
}
