import { once } from 'node:events';
import { type Socket, connect, createServer } from 'node:net';

/** One loopback address in front of a server, like a DNS name: when it moves, open connections stay where they are. */
export class Forwarder {
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (incoming) => {
    const outgoing = connect({ host: '127.0.0.1', port: this.targetPort, noDelay: true });
    this.pass(incoming, outgoing);
    this.pass(outgoing, incoming);
  });

  constructor(
    readonly port: number,
    public targetPort: number,
  ) {}

  async start(): Promise<void> {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
  }

  /** The open connections carry nothing from now on, and neither end is told. New ones work. */
  silence(): void {
    for (const socket of this.sockets) socket.unpipe().resume();
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  private pass(from: Socket, to: Socket): void {
    this.sockets.add(from);
    from.on('error', () => to.destroy()).on('close', () => this.sockets.delete(from));
    from.pipe(to);
  }
}
