import { runSql } from '@assent/test-stack';

export async function countRows(databaseUrl: string, from: string): Promise<number> {
  return Number((await runSql<{ count: string }>(databaseUrl, `SELECT count(*) FROM ${from}`))[0]?.count);
}
