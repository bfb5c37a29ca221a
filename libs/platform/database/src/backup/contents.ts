import type { Environment } from '@assent/settings';
import { Client } from 'pg';

export const FORMAT = 'assent-backup/1';

/** The first frame. Each table's rows follow in this order, as COPY writes them, up to an empty frame. */
export interface Contents {
  format: typeof FORMAT;
  taken_at: string;
  /** By schema: the names of those that had run. */
  migrations: Record<string, string[]>;
  /** Each comes after those that it refers to. */
  tables: Table[];
  sequences: { name: string; value: string }[];
  /** What the maker wants back with it. */
  attached?: Record<string, object>;
}

export interface Table {
  /** With its schema. This and the columns are quoted where SQL needs that. */
  name: string;
  columns: string;
}

/** Whatever the role's defaults are, values are written and read alike, and nothing times out. */
const SETTINGS = `SET LOCAL DateStyle = 'ISO, MDY'; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3;
  SET LOCAL bytea_output = hex; SET LOCAL client_encoding = 'UTF8'; SET LOCAL search_path = pg_catalog; SET LOCAL statement_timeout = 0;
  SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL lock_timeout = 0`;

/** COPY needs a connection of the driver's own. */
export async function beginOnOwnConnection(environment: Environment, mode: string): Promise<Client> {
  const client = new Client({
    connectionString: environment.required('DATABASE_URL', 'Set it.'),
    application_name: 'assent-backup',
  });
  await client.on('error', () => undefined).connect();
  await client.query(`BEGIN ${mode}; ${SETTINGS}`);
  return client;
}

/** Without the unlogged ones, which hold nothing that outlives a crash, and those that migrations keep. */
export async function tablesOf(client: Client, schemas: string[]): Promise<Table[]> {
  const { rows } = await client.query<Table & { needs: string[] }>(
    `SELECT oid::regclass::text AS name,
       (SELECT string_agg(quote_ident(attname), ', ' ORDER BY attnum) FROM pg_attribute
        WHERE attrelid = class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns,
       ARRAY(SELECT confrelid::regclass::text FROM pg_constraint WHERE conrelid = class.oid AND contype = 'f' AND confrelid <> conrelid) AS needs
     FROM pg_class class
     WHERE relkind = 'r' AND relpersistence = 'p' AND relnamespace::regnamespace::text = ANY($1) AND relname <> 'migrations' ORDER BY 1`,
    [schemas],
  );
  const ordered = new Map<string, Table>();
  const add = ({ name, columns, needs }: (typeof rows)[number]): void => {
    if (ordered.has(name)) return;
    for (const other of rows) if (needs.includes(other.name)) add(other);
    ordered.set(name, { name, columns });
  };
  rows.forEach(add);
  return [...ordered.values()];
}

export async function migrationsOf(client: Client, schema: string): Promise<string[]> {
  const { rows: found } = await client.query<{ name: string | null }>('SELECT to_regclass($1)::text AS name', [
    `${schema}.migrations`,
  ]);
  if (!found[0]?.name) return [];
  const { rows } = await client.query<{ name: string }>(`SELECT name FROM ${schema}.migrations ORDER BY id`);
  return rows.map(({ name }) => name);
}
