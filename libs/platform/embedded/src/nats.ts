import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { natsBinary } from './nats-binary';
import { EmbeddedServer, type Launch } from './server';

const USER = 'assent';
const MAX_PAYLOAD_BYTES = 8 * 2 ** 20;

/** Left unset, the server takes a share of the disk that is free at each start, which shrinks as the stream grows. */
export const EMBEDDED_STORE_BYTES = 32 * 2 ** 30;

export class EmbeddedNats extends EmbeddedServer {
  readonly url: string;
  readonly storeFolder: string;

  /** `extraConfig` is more of the server's configuration, such as `cluster`, `tls` or a part of `jetstream`. */
  constructor(
    folder: string,
    private readonly port: number,
    private readonly password: string,
    private readonly extraConfig: object = {},
  ) {
    super('nats', folder);
    this.url = `nats://${USER}:${password}@127.0.0.1:${port}`;
    this.storeFolder = join(folder, 'nats');
  }

  protected async prepare(): Promise<Launch> {
    // In a file, since anyone on the machine can read a command line.
    const file = join(this.folder, 'nats.conf');
    const { jetstream } = this.extraConfig as { jetstream?: object };
    const config = {
      listen: `127.0.0.1:${this.port}`,
      authorization: { user: USER, password: this.password },
      max_payload: MAX_PAYLOAD_BYTES,
      ...this.extraConfig,
      jetstream: { store_dir: this.storeFolder, max_file_store: EMBEDDED_STORE_BYTES, ...jetstream },
    };
    writeFileSync(file, JSON.stringify(config, null, 2), { mode: 0o600 });
    // One core outruns the services many times over. With more, Go's threads spend a fifth of their time waking each other.
    const env = { GOMAXPROCS: '1', ...process.env };
    return {
      command: await natsBinary(this.folder),
      args: ['--config', file, '--name', this.marker],
      options: { env },
    };
  }

  /** The server greets a client only once JetStream has recovered its streams. */
  protected async isReady(): Promise<boolean> {
    const socket = connect(this.port, '127.0.0.1');
    const greeted = await once(socket, 'data', { signal: AbortSignal.timeout(2000) }).then(Boolean, () => false);
    socket.destroy();
    return greeted;
  }
}
