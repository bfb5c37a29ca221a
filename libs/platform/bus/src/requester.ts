import { ErrorCode, type Msg, type MsgHdrs, type NatsConnection, NatsError, createInbox } from 'nats';

/** How late a timeout may be noticed. */
const SWEEP_MS = 50;
const NO_RESPONDERS = 503;

interface Pending {
  deadline: number;
  resolve: (reply: Msg) => void;
  reject: (error: unknown) => void;
}

/**
 * Request/reply for the hot paths. The client's own `request` costs a timer, an unused error with its stack trace, and
 * mostly a system call of its own. Here, what one turn of the event loop sends leaves in one write.
 */
export class Requester {
  private readonly inbox = createInbox();
  private readonly pending = new Map<string, Pending>();
  private outgoing: (() => void)[] = [];
  private count = 0;
  private sweeper?: NodeJS.Timeout;

  constructor(private readonly connection: NatsConnection) {
    connection.subscribe(`${this.inbox}.*`, { callback: (error, reply) => !error && this.receive(reply) });
  }

  /** `deadline` is in Unix milliseconds. */
  request(subject: string, data: string, deadline: number, headers?: MsgHdrs): Promise<Msg> {
    return new Promise((resolve, reject) => {
      const reply = `${this.inbox}.${this.count++}`;
      this.pending.set(reply, { deadline, resolve, reject });
      this.sweeper ??= setInterval(() => this.sweep(), SWEEP_MS).unref();
      this.withNextWrite(() => {
        try {
          this.connection.publish(subject, Buffer.from(data), { reply, headers });
        } catch (error) {
          this.take(reply)?.reject(error);
        }
      });
    });
  }

  /** `publish` must not throw. */
  withNextWrite(publish: () => void): void {
    if (this.outgoing.push(publish) > 1) return;
    setImmediate(() => {
      const { outgoing } = this;
      this.outgoing = [];
      for (const send of outgoing) send();
    });
  }

  private take(reply: string): Pending | undefined {
    const pending = this.pending.get(reply);
    this.pending.delete(reply);
    return pending;
  }

  private receive(reply: Msg): void {
    const pending = this.take(reply.subject);
    const isUnheard = reply.data.length === 0 && reply.headers?.code === NO_RESPONDERS;
    if (isUnheard) pending?.reject(new NatsError('Nobody listens on the subject', ErrorCode.NoResponders));
    else pending?.resolve(reply);
  }

  private sweep(): void {
    const now = Date.now();
    for (const [reply, { deadline }] of this.pending) {
      if (deadline <= now) this.take(reply)?.reject(new NatsError('No reply came in time', ErrorCode.Timeout));
    }
    if (this.pending.size > 0) return;
    clearInterval(this.sweeper);
    this.sweeper = undefined;
  }
}
