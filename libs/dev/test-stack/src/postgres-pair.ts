import { appendFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { Forwarder } from './forwarder';
import { runSql } from './sql';
import { waitFor } from './wait-for';

const portOf = ({ url }: EmbeddedPostgres): number => Number(new URL(url).port);
const filesOf = ({ logFile }: EmbeddedPostgres): string => join(dirname(logFile), 'postgresql');

/** A primary and a streaming standby behind one address, as a provider hosts them. */
export class PostgresPair {
  private constructor(
    public primary: EmbeddedPostgres,
    public standby: EmbeddedPostgres,
    readonly address: Forwarder,
  ) {}

  static async in(folder: string): Promise<PostgresPair> {
    const password = generateKey();
    const server = async (name: string): Promise<EmbeddedPostgres> => {
      mkdirSync(join(folder, name));
      return new EmbeddedPostgres(join(folder, name), await freePort(), password);
    };
    const primary = await server('postgres-a');
    return new PostgresPair(primary, await server('postgres-b'), new Forwarder(await freePort(), portOf(primary)));
  }

  /** The `DATABASE_URL` that follows the primary. */
  get url(): string {
    return Object.assign(new URL(this.primary.url), { port: this.address.port }).href;
  }

  async start(): Promise<void> {
    await this.primary.start();
    await runSql(this.primary.url, `ALTER SYSTEM SET wal_keep_size = '1GB'`);
    await this.primary.stop();
    cpSync(filesOf(this.primary), filesOf(this.standby), { recursive: true });
    await Promise.all([this.primary.start(), this.startStandby(), this.address.start()]);
  }

  /**
   * The servers change roles, and nothing committed is lost. The address still leads to the demoted one, which takes
   * connections and refuses writes, until `moveAddress` is called. Both servers must be running.
   */
  async switchOver(): Promise<void> {
    // A primary that stops cleanly hands all of its log to the standbys that are streaming at that moment.
    const streaming = `SELECT FROM pg_stat_replication WHERE state = 'streaming'`;
    await waitFor('the standby to stream', async () => (await runSql(this.primary.url, streaming)).length);
    await this.primary.stop();
    await runSql(this.standby.url, 'SELECT pg_promote()');
    [this.primary, this.standby] = [this.standby, this.primary];
    await this.startStandby();
  }

  moveAddress(): void {
    this.address.targetPort = portOf(this.primary);
  }

  async stop(): Promise<void> {
    await Promise.all([this.address.stop(), this.primary.stop(), this.standby.stop()]);
  }

  private startStandby(): Promise<void> {
    const files = filesOf(this.standby);
    const settings = `primary_conninfo = '${this.primary.url}'\nwal_retrieve_retry_interval = '200ms'\n`;
    appendFileSync(join(files, 'postgresql.auto.conf'), settings);
    writeFileSync(join(files, 'standby.signal'), '');
    return this.standby.start();
  }
}
