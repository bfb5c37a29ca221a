import { once } from 'node:events';
import { type Socket, connect } from 'node:net';

const TIMEOUT_MS = 30_000;

export interface Request {
  path: string;
  /** With a body it is a POST: of JSON if that is an object, and otherwise of a form. */
  body?: string;
  token?: string;
}

export interface Response {
  status: number;
  /** Headers and body, as Latin-1. */
  text: string;
}

/** Whether this is a whole message. Neither server under test sends a chunk that ends as the last one does. */
export function isComplete(text: string): boolean {
  const bodyAt = text.indexOf('\r\n\r\n') + 4;
  if (bodyAt < 4) return false;
  const head = text.slice(0, bodyAt);
  if (/transfer-encoding: chunked/i.test(head)) return text.endsWith('\r\n0\r\n\r\n');
  return text.length >= bodyAt + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
}

/**
 * One kept-alive HTTP/1.1 connection to loopback. The load shares the machine with what it measures, and Node's own
 * client would take a large part of it.
 */
export class Connection {
  private text = '';
  private waiting?: { resolve: (response: Response) => void; reject: (error: Error) => void };

  private constructor(private readonly socket: Socket) {
    socket.setNoDelay(true).setEncoding('latin1');
    socket.on('data', (piece: string) => this.receive(piece));
    socket.on('error', () => undefined);
    socket.on('close', () => this.waiting?.reject(new Error('The connection was closed')));
    socket.setTimeout(TIMEOUT_MS, () => socket.destroy());
  }

  static async open(port: number): Promise<Connection> {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    return new Connection(socket);
  }

  send({ path, body, token }: Request): Promise<Response> {
    if (this.socket.destroyed) return Promise.reject(new Error('The connection was closed'));
    const authorization = token ? `authorization: Bearer ${token}\r\n` : '';
    const type = body?.startsWith('{') ? 'application/json' : 'application/x-www-form-urlencoded';
    const content = body === undefined ? '' : `content-type: ${type}\r\ncontent-length: ${Buffer.byteLength(body)}\r\n`;
    this.socket.write(
      `${content ? 'POST' : 'GET'} ${path} HTTP/1.1\r\nhost: 127.0.0.1\r\n${authorization}${content}\r\n${body ?? ''}`,
    );
    return new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
  }

  close(): void {
    this.socket.destroy();
  }

  private receive(piece: string): void {
    this.text += piece;
    if (!isComplete(this.text)) return;
    this.waiting?.resolve({ status: Number(this.text.slice(9, 12)), text: this.text });
    this.text = '';
  }
}
