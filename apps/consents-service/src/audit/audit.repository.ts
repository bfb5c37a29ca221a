import { randomUUID } from 'node:crypto';
import type { Act, RequestContext } from '@assent/contracts';
import { readInChunks } from '@assent/database';
import { type EntityManager, type FindOptionsWhere, LessThan } from 'typeorm';
import { AuditRow } from './audit.entity';

/** Who acts: the context of a request, the `assent` command, or Assent by itself. */
export type Operator = Pick<RequestContext, 'principal' | 'ifMatch'> | 'cli' | 'assent';

/** Adds to the audit list. Give it the act's own transaction, so that both are stored or neither is. */
export async function recordAct(
  manager: EntityManager,
  organizationId: string,
  by: Operator,
  { action, targetId, details = {} }: Act,
  id: string = randomUUID(),
): Promise<void> {
  const [actor, key_id] =
    typeof by === 'string' ? ([by, null] as const) : (['key', by.principal?.keyId ?? null] as const);
  const created_at = (): string => 'clock_timestamp()';
  const row = { id, organization_id: organizationId, created_at, action, actor, key_id, target_id: targetId, details };
  await manager.createQueryBuilder().insert().into<object>(AuditRow).values(row).orIgnore().execute();
}

export function newestActs(
  manager: EntityManager,
  where: FindOptionsWhere<AuditRow>,
  { before = Number.MAX_SAFE_INTEGER, rows }: { before?: number; rows: number },
): AsyncIterable<AuditRow> {
  const after = (last?: AuditRow): [string, ...unknown[]] => {
    const query = manager.createQueryBuilder(AuditRow, 'act').select('*');
    const [select, parameters] = query
      .where({ ...where, position: LessThan(last?.position ?? before) })
      .getQueryAndParameters();
    return [select, ...(parameters as unknown[])];
  };
  return readInChunks(manager, { after, order: 'position DESC', bytes: 'octet_length(details::text)', rows });
}
