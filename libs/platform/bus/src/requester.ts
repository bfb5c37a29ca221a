import { inBursts } from '@assent/batching';
import { ErrorCode, type Msg, type MsgHdrs, type NatsConnection, NatsError, createInbox } from 'nats';
import { PARTS_LEFT } from './replies';

/** How late a timeout may be noticed. */
const SWEEP_MS = 50;
const NO_RESPONDERS = 503;

interface Pending {
  deadline: number;
  /** Of a reply that comes in parts: those so far, and how many follow. */
  parts?: { data: Uint8Array[]; left: number };
  resolve: (reply: Uint8Array) => void;
  reject: (error: unknown) => void;
}

/**
 * Request/reply for the hot paths. The client's own `request` costs a timer, an unused error with its stack trace, and
 * mostly a system call of its own. Here, what one turn of the event loop sends leaves in one write.
 */
export class Requester {
  /** Takes a function that publishes, and that must not throw. */
  readonly withNextWrite = inBursts();
  private readonly inbox = createInbox();
  private readonly pending = new Map<number, Pending>();
  private count = 0;
  private sweeper?: NodeJS.Timeout;

  constructor(private readonly connection: NatsConnection) {
    connection.subscribe(`${this.inbox}.*`, { callback: (error, reply) => !error && this.receive(reply) });
  }

  /** `deadline` is in Unix milliseconds. */
  request(subject: string, data: Uint8Array, deadline: number, headers?: MsgHdrs): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      const number = this.count++;
      this.pending.set(number, { deadline, resolve, reject });
      this.sweeper ??= setInterval(() => this.sweep(), SWEEP_MS).unref();
      this.withNextWrite(() => {
        try {
          this.connection.publish(subject, data, { reply: `${this.inbox}.${number}`, headers });
        } catch (error) {
          this.take(number)?.reject(error);
        }
      });
    });
  }

  private take(number: number): Pending | undefined {
    const pending = this.pending.get(number);
    this.pending.delete(number);
    return pending;
  }

  private receive(reply: Msg): void {
    const { subject, headers, data } = reply;
    const number = Number(subject.slice(this.inbox.length + 1));
    if (headers?.has(PARTS_LEFT)) return this.receivePart(number, data, Number(headers.get(PARTS_LEFT)));
    const pending = this.take(number);
    const isUnheard = data.length === 0 && headers?.code === NO_RESPONDERS;
    if (isUnheard) pending?.reject(new NatsError('Nobody listens on the subject', ErrorCode.NoResponders));
    else pending?.resolve(data);
  }

  private receivePart(number: number, data: Uint8Array, left: number): void {
    const pending = this.pending.get(number);
    if (!pending) return;
    const parts = (pending.parts ??= { data: [], left: left + 1 });
    if (--parts.left !== left) return this.take(number)?.reject(new Error('A part of the reply was lost'));
    parts.data.push(data);
    if (left === 0) this.take(number)?.resolve(Buffer.concat(parts.data));
  }

  private sweep(): void {
    const now = Date.now();
    for (const [number, { deadline }] of this.pending) {
      if (deadline <= now) this.take(number)?.reject(new NatsError('No reply came in time', ErrorCode.Timeout));
    }
    if (this.pending.size > 0) return;
    clearInterval(this.sweeper);
    this.sweeper = undefined;
  }
}
