import type { PoolClient, QueryConfig } from 'pg';
import type { EntityManager } from 'typeorm';

const names = new Map<string, string>();

/**
 * A query that each connection parses only once, for the few that run all the time. There must be a fixed number of
 * different texts. Its plan lasts until the pool next checks the connection. Behind a pooler it is an ordinary query.
 */
export function prepared(text: string, values: unknown[]): QueryConfig {
  let name = names.get(text);
  if (!name) names.set(text, (name = `assent_${names.size}`));
  return { name, text, values };
}

export async function queryPrepared<Row>(manager: EntityManager, text: string, values: unknown[]): Promise<Row[]> {
  const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
  try {
    if (runner.isReleased) throw new Error('Connection terminated');
    const client = (await runner.connect()) as PoolClient;
    return (await client.query(prepared(text, values))).rows as Row[];
  } finally {
    if (runner !== manager.queryRunner) await runner.release();
  }
}
