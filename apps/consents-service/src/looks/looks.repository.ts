import { randomUUID } from 'node:crypto';
import type { LookKind, RequestContext } from '@assent/contracts';
import type { Statement } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { principalOf } from '../principals/rights.rules';

/** One page in the console takes many requests. */
const ONCE_A_MINUTE: LookKind[] = ['read', 'listed'];

/** Notes a look at the users whose `ref`s a query with one parameter selects. One who has just gone is passed over. */
export async function recordLook(
  manager: EntityManager,
  kind: LookKind,
  context: RequestContext,
  [refs, parameter]: Statement,
): Promise<void> {
  const { type, keyId = null } = principalOf(context);
  const occasion = ONCE_A_MINUTE.includes(kind) ? `${kind} ${keyId} ${Math.floor(Date.now() / 60_000)}` : randomUUID();
  await manager.query(
    `INSERT INTO consents.looks (id, user_ref, kind, actor, actor_id)
     SELECT left(encode(sha256(convert_to(ref::text || $2, 'UTF8')), 'hex'), 32)::uuid, ref, $3, $4, $5
     FROM consents.users WHERE ref = ANY(ARRAY(${refs})) ORDER BY ref FOR KEY SHARE ON CONFLICT DO NOTHING`,
    [parameter, occasion, kind, type, keyId],
  );
}
