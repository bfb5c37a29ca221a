import { once } from 'node:events';
import { type IncomingHttpHeaders, type Server, type ServerResponse, createServer } from 'node:http';
import type { Change } from '@assent/contracts';
import { freePort } from '@assent/embedded';
import { waitFor } from './wait-for';

export class Received {
  readonly at = Date.now();

  constructor(
    readonly path: string,
    readonly headers: IncomingHttpHeaders,
    readonly text: string,
  ) {}

  get body(): Change {
    return JSON.parse(this.text) as Change;
  }
}

/** Gives a status to answer with, or nothing if it answers through `response` itself, or never. */
export type Responder = (request: Received, response: ServerResponse) => number | void | Promise<number | void>;

interface ReceiverOptions {
  remembers?: boolean;
  maxHeaderSize?: number;
}

/** A real HTTP server on loopback that remembers what it was sent. It can be taken down and brought back. */
export class Receiver {
  readonly requests: Received[] = [];
  private readonly server: Server;

  private constructor(
    readonly port: number,
    public respond: Responder,
    { remembers = true, maxHeaderSize }: ReceiverOptions,
  ) {
    this.server = createServer({ maxHeaderSize }, (request, response) => {
      const chunks: Buffer[] = [];
      request.on('data', (chunk: Buffer) => chunks.push(chunk));
      request.on('end', () => {
        const received = new Received(request.url ?? '', request.headers, Buffer.concat(chunks).toString());
        if (remembers) this.requests.push(received);
        void Promise.resolve(this.respond(received, response)).then(
          (status) => status && response.writeHead(status).end(),
        );
      });
    });
  }

  static async start(respond: Responder = () => 200, options: ReceiverOptions = {}): Promise<Receiver> {
    const receiver = new Receiver(await freePort(), respond, options);
    await receiver.listen();
    return receiver;
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  async listen(): Promise<void> {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
  }

  /** Lets the process end while it listens. */
  unref(): void {
    this.server.unref();
  }

  /** Waits until at least this many requests have come, and gives all. */
  async received(count: number): Promise<Received[]> {
    await waitFor(`${count} requests to the receiver`, () => this.requests.length >= count);
    return this.requests;
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.server.closeAllConnections();
    await closed;
  }
}
