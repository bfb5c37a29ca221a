import { type SpawnOptions, spawnSync } from 'node:child_process';
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '@assent/errors';
import { Client } from 'pg';
import { postgresBinaries } from './postgres-binaries';
import { EmbeddedServer, type Launch, commandLineOf, pidIn } from './server';

const USER = 'assent';

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  shared_buffers: '256MB',
  max_wal_size: '2GB',
  // The details of an error quote the row, and with it a user's ID.
  log_error_verbosity: 'terse',
  log_min_error_statement: 'panic',
  log_checkpoints: 'off',
};

/** PostgreSQL refuses to run as root. Root lends it the `postgres` account or else `nobody`, and creates none. */
function unprivilegedAccount(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string): number =>
    Number(spawnSync('id', [flag, 'postgres'], { encoding: 'utf8' }).stdout) || 65_534;
  return { uid: idOf('-u'), gid: idOf('-g') };
}

export class EmbeddedPostgres extends EmbeddedServer {
  readonly url: string;
  private readonly account = unprivilegedAccount();

  constructor(
    folder: string,
    private readonly port: number,
    private readonly password: string,
  ) {
    super('postgresql', folder);
    this.url = `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`;
  }

  protected prepare(): Launch {
    const binaries = postgresBinaries({ forAnotherUser: this.account !== undefined });
    const cluster = join(this.folder, 'postgresql');
    if (!existsSync(cluster)) this.createCluster(binaries, cluster);

    // After a crash, the lock file's process ID may be some other program's, which PostgreSQL would take for itself.
    const lockFile = join(cluster, 'postmaster.pid');
    if (!commandLineOf(pidIn(lockFile)).includes('postgres')) rmSync(lockFile, { force: true });

    const settings = Object.entries({ ...SETTINGS, port: this.port, cluster_name: this.marker });
    const { path, options } = this.enter(cluster);
    const args = ['-D', path, ...settings.flatMap(([name, value]) => ['-c', `${name}=${value}`])];
    return { command: join(binaries, 'postgres'), args, options };
  }

  protected async isReady(): Promise<boolean> {
    const client = new Client({ connectionString: this.url, connectionTimeoutMillis: 2000 }).on(
      'error',
      () => undefined,
    );
    const connected = await client.connect().then(
      () => true,
      () => false,
    );
    await client.end();
    return connected;
  }

  /** Made under another name first, so that an interrupted start leaves no half-made cluster. */
  private createCluster(binaries: string, cluster: string): void {
    const draft = `${cluster}.draft`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { mode: 0o700 });

    // The password goes in as an open file: the folder must be empty, and the one above may be out of reach.
    const passwordFile = `${cluster}.password`;
    writeFileSync(passwordFile, this.password, { mode: 0o600 });
    if (this.account) chownSync(passwordFile, this.account.uid, this.account.gid);
    const password = openSync(passwordFile, 'r');

    const { path, options } = this.enter(draft);
    const login = [`--username=${USER}`, '--pwfile=/dev/stdin', '--auth=scram-sha-256'];
    const args = [`--pgdata=${path}`, ...login, '--encoding=UTF8', '--locale=C'];
    const { status, error, stderr } = spawnSync(join(binaries, 'initdb'), args, { ...options, stdio: [password] });
    closeSync(password);
    rmSync(passwordFile);
    if (status !== 0)
      throw new SetupError(`Could not create the embedded database: ${error?.message ?? stderr.toString()}`);
    renameSync(draft, cluster);
  }

  /**
   * How a PostgreSQL program gets into `folder`. The account that root lends it may be barred from the folders above,
   * such as /root. So it starts inside, and names the place through /proc, which does not pass through them.
   */
  private enter(folder: string): { path: string; options: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'> } {
    const { account } = this;
    if (account && statSync(folder).uid !== account.uid)
      spawnSync('chown', ['-R', `${account.uid}:${account.gid}`, folder]);
    const path = account && process.platform === 'linux' ? '/proc/self/cwd' : folder;
    return { path, options: { cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' }, ...account } };
  }
}
