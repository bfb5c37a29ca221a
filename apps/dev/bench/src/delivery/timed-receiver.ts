import { once } from 'node:events';
import { type AddressInfo, type Socket, createServer } from 'node:net';
import { isComplete } from '../backend/connection';

export interface Habits {
  delayMs?: number;
  /** Every so many requests get a 503. No delivery fails twice, so that a run does not hang on one long backoff. */
  failsOneIn?: number;
}

/** It shares the machine with what it times, so it only keeps each request's text, to be read when the run is over. */
export class TimedReceiver {
  /** In the order in which they were answered with a 200. */
  readonly accepted: string[] = [];
  mostAtOnce = 0;
  private readonly failed = new Set<string>();
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((socket) => this.serve(socket.setEncoding('latin1')));
  private waiting = 0;
  private firstAt?: number;
  private lastAt = 0;

  private constructor(private readonly habits: Habits) {}

  static async start(habits: Habits): Promise<TimedReceiver> {
    const receiver = new TimedReceiver(habits);
    await once(receiver.server.listen(0, '127.0.0.1'), 'listening');
    return receiver;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  /** From the first request to the last answer. */
  get seconds(): number {
    return (this.lastAt - (this.firstAt ?? this.lastAt)) / 1000;
  }

  stop(): Promise<unknown> {
    const closed = once(this.server.close(), 'close');
    this.sockets.forEach((socket) => socket.destroy());
    return closed;
  }

  private serve(socket: Socket): void {
    let unread = '';
    this.sockets.add(socket.on('error', () => socket.destroy()));
    socket.on('data', (piece: string) => {
      const request = unread + piece;
      unread = isComplete(request) ? '' : request;
      if (unread) return;

      this.firstAt ??= performance.now();
      this.mostAtOnce = Math.max(this.mostAtOnce, ++this.waiting);
      if (this.habits.delayMs) setTimeout(() => this.answer(socket, request), this.habits.delayMs);
      else this.answer(socket, request);
    });
  }

  private answer(socket: Socket, request: string): void {
    const fails = this.fails(request);
    if (!fails) this.accepted.push(request);
    this.waiting--;
    this.lastAt = performance.now();
    socket.write(`HTTP/1.1 ${fails ? 503 : 200} -\r\ncontent-length: 0\r\n\r\n`);
  }

  private fails(request: string): boolean {
    const { failsOneIn } = this.habits;
    const requests = this.accepted.length + this.failed.size + 1;
    if (!failsOneIn || requests < failsOneIn * (this.failed.size + 1)) return false;
    const id = /^webhook-id: (.+)/im.exec(request)?.[1] ?? '';
    return !this.failed.has(id) && Boolean(this.failed.add(id));
  }
}
