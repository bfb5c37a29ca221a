import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  accessSync,
  constants,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { SetupError, errorCode, errorMessage } from '@assent/errors';

/** The folder that holds an embedded stack's data, keys and logs. */
export class DataFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
  }

  file(name: string): string {
    return join(this.path, name);
  }

  read<T>(name: string): T | undefined {
    try {
      return JSON.parse(readFileSync(this.file(name), 'utf8')) as T;
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      throw new SetupError(`Cannot read ${this.file(name)}: ${errorMessage(error)}`);
    }
  }

  /** For the owner's eyes only, and whole or not at all. */
  write(name: string, content: object): void {
    const draft = this.file(`${name}.draft`);
    writeFileSync(draft, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flush: true });
    renameSync(draft, this.file(name));
  }

  /** Creates the folder and claims it until the process ends. The claim is a socket, so `kill -9` cannot leave it behind. */
  async claim(): Promise<void> {
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      accessSync(this.path, constants.W_OK);
    } catch (error) {
      throw new SetupError(`Cannot use the data folder ${this.path}: ${errorMessage(error)}`);
    }

    const name = `assent-${fingerprintOf(this.path)}`;
    const address = process.platform === 'linux' ? `\0${name}` : join(tmpdir(), name);
    const inUse = new SetupError(
      `The data folder ${this.path} is in use by another Assent. Stop that one, or choose another with --data-dir.`,
    );
    if (await isListening(address)) throw inUse;
    if (process.platform !== 'linux') rmSync(address, { force: true });

    const server = createServer((socket) => socket.destroy()).unref();
    await once(server.listen(address), 'listening').catch(() => Promise.reject(inUse));
  }
}

export function fingerprintOf(folder: string): string {
  return createHash('sha256').update(realpathSync(folder)).digest('hex').slice(0, 16);
}

async function isListening(address: string): Promise<boolean> {
  const socket = connect(address);
  const connected = await once(socket, 'connect').then(Boolean, () => false);
  socket.destroy();
  return connected;
}
