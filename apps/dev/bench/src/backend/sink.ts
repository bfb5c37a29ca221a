import { once } from 'node:events';
import { type AddressInfo, type Socket, createServer } from 'node:net';
import { isComplete } from './connection';

/** A webhook receiver that answers at once. A real one would not run on this machine, so it does as little as it can. */
export class Sink {
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((socket) => this.serve(socket));

  private constructor(
    private readonly status: number,
    private readonly onRequest?: (text: string) => void,
  ) {}

  static async start(status: number, onRequest?: (text: string) => void): Promise<Sink> {
    const sink = new Sink(status, onRequest);
    await once(sink.server.listen(0, '127.0.0.1'), 'listening');
    return sink;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop(): Promise<unknown> {
    for (const socket of this.sockets) socket.destroy();
    return new Promise((resolve) => this.server.close(resolve));
  }

  private serve(socket: Socket): void {
    let text = '';
    this.sockets.add(socket.setEncoding('latin1'));
    socket.on('error', () => undefined).on('close', () => this.sockets.delete(socket));
    socket.on('data', (piece: string) => {
      if (!isComplete((text += piece))) return;
      this.onRequest?.(text);
      text = '';
      socket.write(`HTTP/1.1 ${this.status} -\r\ncontent-length: 0\r\n\r\n`);
    });
  }
}
