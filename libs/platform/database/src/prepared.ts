import type { PoolClient } from 'pg';
import type { EntityManager } from 'typeorm';

const names = new Map<string, string>();

/**
 * Runs a query that each connection parses only once, for the few that run all the time. There must be a fixed number of
 * different texts. Its plan lasts until the pool next checks the connection. Behind a pooler it is an ordinary query.
 */
export async function queryPrepared<Row>(manager: EntityManager, text: string, values: unknown[]): Promise<Row[]> {
  let name = names.get(text);
  if (!name) names.set(text, (name = `assent_${names.size}`));

  const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
  try {
    if (runner.isReleased) throw new Error('Connection terminated');
    const client = (await runner.connect()) as PoolClient;
    return (await client.query({ name, text, values })).rows as Row[];
  } finally {
    if (runner !== manager.queryRunner) await runner.release();
  }
}
