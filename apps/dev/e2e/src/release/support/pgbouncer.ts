import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedServer, type Launch, freePort } from '@assent/embedded';
import { folderWith, stoppedAtEnd } from './shell';

const NOBODY = { uid: 65_534, gid: 65_534 };
const PATH = `${process.env.PATH}:/usr/sbin`;

/** The system's PgBouncer in transaction mode. It has few sessions, and hands them out in turn. */
class PgBouncer extends EmbeddedServer {
  readonly url: string;

  constructor(
    private readonly target: URL,
    private readonly port: number,
    private readonly more: object,
  ) {
    super('pgbouncer', folderWith());
    this.url = Object.assign(new URL(target), { port }).href;
  }

  protected prepare(): Launch {
    if (spawnSync('pgbouncer', ['--version'], { env: { PATH } }).error) throw new Error('Install pgbouncer first.');
    const [config, users] = [join(this.folder, `${this.marker}.ini`), join(this.folder, 'users.txt')];
    const settings = {
      listen_addr: '127.0.0.1',
      listen_port: this.port,
      unix_socket_dir: '',
      auth_type: 'scram-sha-256',
      auth_file: users,
      pool_mode: 'transaction',
      default_pool_size: 4,
      server_round_robin: 1,
      server_login_retry: 1,
      ...this.more,
    };
    const lines = Object.entries(settings).map(([name, value]) => `${name} = ${value}`);
    writeFileSync(
      config,
      `[databases]\n* = host=127.0.0.1 port=${this.target.port}\n[pgbouncer]\n${lines.join('\n')}\n`,
    );
    writeFileSync(users, `"${this.target.username}" "${this.target.password}"\n`);
    // It refuses to run as root.
    for (const path of [this.folder, config, users]) chmodSync(path, 0o755);
    return {
      command: 'pgbouncer',
      args: [config],
      options: { env: { PATH }, ...(process.getuid?.() === 0 && NOBODY) },
    };
  }

  protected isReady(): Promise<boolean> {
    return Promise.resolve(readFileSync(this.logFile, 'utf8').includes('process up'));
  }

  /** SIGINT would wait for the open transactions. */
  override stop(): Promise<void> {
    return super.stop('SIGTERM');
  }
}

/** Gives the URL that reaches the same database through a pooler. */
export async function behindPgBouncer(databaseUrl: string, settings: object = {}): Promise<string> {
  const pooler = stoppedAtEnd(new PgBouncer(new URL(databaseUrl), await freePort(), settings));
  await pooler.start();
  return pooler.url;
}
