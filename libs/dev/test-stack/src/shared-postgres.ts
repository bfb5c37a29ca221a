import { randomBytes } from 'node:crypto';
import { EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { runSql } from './sql';
import { removeFolder, temporaryFolder } from './stack';

/** For a server that no test kills. */
export async function neverWaitForDisk(url: string): Promise<void> {
  await runSql(url, 'ALTER SYSTEM SET fsync = off', 'SELECT pg_reload_conf()');
}

/** Starts the server on which tests make databases of their own, which is much quicker than a server for each. */
export async function startSharedPostgres(): Promise<{ stop(): Promise<void> }> {
  const folder = temporaryFolder();
  const server = new EmbeddedPostgres(folder, await freePort(), generateKey());
  await server.start();
  await neverWaitForDisk(server.url);
  process.env.SHARED_POSTGRES = server.url;
  return { stop: () => server.stop().then(() => removeFolder(folder)) };
}

export function sharedPostgresUrl(): string {
  const url = process.env.SHARED_POSTGRES;
  if (!url) throw new Error('No shared PostgreSQL is running. Name the file *.medium.spec.ts.');
  return url;
}

/** An empty database on a server that is already running. */
export class ScratchDatabase {
  readonly url: string;
  private readonly name = `test_${randomBytes(6).toString('hex')}`;

  constructor(private readonly serverUrl: string) {
    this.url = Object.assign(new URL(serverUrl), { pathname: this.name }).href;
  }

  async start(): Promise<void> {
    await runSql(this.serverUrl, `CREATE DATABASE ${this.name}`);
  }

  async stop(): Promise<void> {
    await runSql(this.serverUrl, `DROP DATABASE IF EXISTS ${this.name} WITH (FORCE)`);
  }
}
