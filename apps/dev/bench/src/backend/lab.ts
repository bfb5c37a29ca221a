import { EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { type Variables, removeFolder, runSql, temporaryFolder } from '@assent/test-stack';
import { Installation } from './installation';
import { type Mode, PACES, type Pace } from './pace';
import { Peer } from './peer';

/** One PostgreSQL for everything that is measured. Each server gets a database of its own in it. */
export class Lab {
  private databases = 0;
  private running: { stop(): Promise<unknown> }[] = [];

  private constructor(
    readonly folder: string,
    private readonly postgres: EmbeddedPostgres,
    readonly pace: Pace,
  ) {}

  static async open(pace: Pace): Promise<Lab> {
    const folder = temporaryFolder();
    const postgres = new EmbeddedPostgres(folder, await freePort(), generateKey());
    await postgres.start();
    return new Lab(folder, postgres, pace);
  }

  /** Whether the run only shows that the benchmark works. */
  get quick(): boolean {
    return this.pace === PACES.quick;
  }

  async describeDatabase(): Promise<string> {
    const names = "'server_version', 'fsync', 'synchronous_commit'";
    const settings = await runSql<{ name: string; setting: string }>(
      this.postgres.url,
      `SELECT name, setting FROM pg_settings WHERE name IN (${names})`,
    );
    return `PostgreSQL with ${settings.map(({ name, setting }) => `${name}=${setting}`).join(', ')}`;
  }

  async assent(mode: Mode, env: Variables = {}): Promise<Installation> {
    return this.keep(await Installation.start(mode, await this.newDatabase(), env));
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
    await runSql(this.postgres.url, `CREATE DATABASE ${name}`);
    return this.postgres.url.replace(/postgres$/, name);
  }
}
