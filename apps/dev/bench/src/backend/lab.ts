import { EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { removeFolder, temporaryFolder } from '@assent/test-stack';
import { Client } from 'pg';
import { Installation, type Mode } from './installation';
import type { Timing } from './load';
import { Peer } from './peer';

export const USERS = 5000;

/** Spreads consecutive requests over all users. The factor is a prime that divides no number of users here. */
export const userNumber = (n: number, users: number = USERS): number => (n * 7919) % users;

export async function query<Row>(databaseUrl: string, text: string): Promise<Row[]> {
  const client = new Client(databaseUrl);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows as Row[];
}

export async function countRows(databaseUrl: string, from: string): Promise<number> {
  return Number((await query<{ count: string }>(databaseUrl, `SELECT count(*) FROM ${from}`))[0]?.count);
}

/** One PostgreSQL for everything that is measured. Each server gets a database of its own in it. */
export class Lab {
  readonly timing: Timing;
  private databases = 0;
  private running: { stop(): Promise<unknown> }[] = [];

  private constructor(
    readonly folder: string,
    private readonly postgres: EmbeddedPostgres,
    /** A short run, to see that the benchmark works. Its figures mean little. */
    readonly quick: boolean,
  ) {
    this.timing = quick
      ? { warmUpSeconds: 2, roundSeconds: 2, rounds: 1 }
      : { warmUpSeconds: 6, roundSeconds: 3, rounds: 5 };
  }

  static async open(quick: boolean): Promise<Lab> {
    const folder = temporaryFolder();
    const postgres = new EmbeddedPostgres(folder, await freePort(), generateKey());
    await postgres.start();
    return new Lab(folder, postgres, quick);
  }

  async describeDatabase(): Promise<string> {
    const names = "'server_version', 'fsync', 'synchronous_commit'";
    const settings = await query<{ name: string; setting: string }>(
      this.postgres.url,
      `SELECT name, setting FROM pg_settings WHERE name IN (${names})`,
    );
    return `PostgreSQL with ${settings.map(({ name, setting }) => `${name}=${setting}`).join(', ')}`;
  }

  async assent(mode: Mode): Promise<Installation> {
    return this.keep(await Installation.start(mode, await this.newDatabase()));
  }

  async peer(): Promise<Peer> {
    return this.keep(await Peer.start(await this.newDatabase()));
  }

  /** Stops every server, so that the next part has the machine to itself. */
  async clear(): Promise<void> {
    await Promise.all(this.running.splice(0).map((server) => server.stop()));
  }

  async close(): Promise<void> {
    await this.clear();
    await this.postgres.stop();
    removeFolder(this.folder);
  }

  keep<Server extends { stop(): Promise<unknown> }>(server: Server): Server {
    this.running.push(server);
    return server;
  }

  private async newDatabase(): Promise<string> {
    const name = `bench_${++this.databases}`;
    await query(this.postgres.url, `CREATE DATABASE ${name}`);
    return this.postgres.url.replace(/postgres$/, name);
  }
}
