import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { natsBinary } from './nats-binary';
import { EmbeddedServer, type Launch } from './server';

const USER = 'assent';

export class EmbeddedNats extends EmbeddedServer {
  readonly url: string;
  readonly storeFolder: string;

  /** `extraConfig` is more of the server's configuration, such as `cluster` or `tls`. */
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
    const config = {
      listen: `127.0.0.1:${this.port}`,
      authorization: { user: USER, password: this.password },
      jetstream: { store_dir: this.storeFolder },
      ...this.extraConfig,
    };
    writeFileSync(file, JSON.stringify(config, null, 2), { mode: 0o600 });
    return { command: await natsBinary(this.folder), args: ['--config', file, '--name', this.marker] };
  }

  /** The server greets a client only once JetStream has recovered its streams. */
  protected async isReady(): Promise<boolean> {
    const socket = connect(this.port, '127.0.0.1');
    const greeted = await once(socket, 'data', { signal: AbortSignal.timeout(2000) }).then(Boolean, () => false);
    socket.destroy();
    return greeted;
  }
}
