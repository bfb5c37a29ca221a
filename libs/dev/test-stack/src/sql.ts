import { Client } from 'pg';

/** Runs statements one after another on a connection of their own, and gives the last one's rows. */
export async function runSql<Row = Record<string, unknown>>(url: string, ...statements: string[]): Promise<Row[]> {
  const client = new Client(url).on('error', () => undefined);
  await client.connect();
  try {
    let rows: unknown[] = [];
    for (const statement of statements) ({ rows } = await client.query(statement));
    return rows as Row[];
  } finally {
    await client.end();
  }
}

/** Runs a statement in a transaction that keeps its locks until the returned function is called. */
export async function holdLocks(url: string, statement: string, values: unknown[]): Promise<() => Promise<void>> {
  const client = new Client(url);
  await client.connect();
  await client.query('BEGIN');
  await client.query(statement, values);
  return () => client.end();
}
