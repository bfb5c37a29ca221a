import {
  type Message,
  type Notices,
  type ReplyOf,
  type RequestContext,
  type RequestOf,
  type Subject,
  inReleasedForm,
} from '@assent/contracts';
import { AssentError, errorCode } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';
import { ErrorCode, Events, type NatsConnection } from 'nats';
import type { Observable } from 'rxjs';
import { BusClient } from './bus-client';
import { requestFieldsOf } from './bus-context';
import { connectNats } from './connect';
import { newContext } from './context';
import { nextWrite } from './next-write';
import type { Reply } from './packets';
import { tracedRequest } from './traces';
import { warn } from './warnings';

/** A timer may fire a little early by the clock, and callers tell a timeout by their deadline having passed. */
const TIMER_SLACK_MS = 5;
const NO_VALUE = new Error('No reply came in time');

/** `firstValueFrom` with the operator `timeout`, without their chain of subscribers for each request. */
function firstWithin<Value>(waitMs: number, values: Observable<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => subscription.unsubscribe(), waitMs);
    const subscription = values.subscribe({ next: resolve, error: reject });
    subscription.add(() => {
      clearTimeout(timer);
      reject(NO_VALUE);
    });
  });
}

/** A service's one connection to NATS, and Nest's `ClientProxy` on it, typed by the contracts. */
export class Bus {
  private readonly client: BusClient;
  private connected = true;

  private constructor(
    readonly connection: NatsConnection,
    private readonly log: Log,
  ) {
    this.client = new BusClient(connection);
    void this.followStatus();
  }

  static async connect(name: string, environment: Environment, log: Log): Promise<Bus> {
    return new Bus(await connectNats(name, environment, log), log);
  }

  get isConnected(): boolean {
    return this.connected && !this.connection.isClosed();
  }

  /** The largest message that the server takes. It may change with a reconnect. */
  get maxPayload(): number {
    return this.connection.info?.max_payload ?? 1024 * 1024;
  }

  /** Rejects with the handler's own error, or with Unavailable when nobody answers by the context's deadline. */
  async request<S extends Subject>(
    subject: S,
    request: RequestOf<S>,
    context: RequestContext = newContext(),
  ): Promise<ReplyOf<S>> {
    const json = await this.requestJson(subject, request, context);
    return (json && JSON.parse(json.toString())) as ReplyOf<S>;
  }

  /** The same, for a caller that only passes the reply on: it stays the JSON that it came as. */
  requestJson<S extends Subject>(
    subject: S,
    request: RequestOf<S>,
    context: RequestContext,
  ): Promise<Buffer | undefined> {
    return tracedRequest(subject, context, async (sent) => {
      const { err, json, warnings } = await this.send(inReleasedForm({ subject, request, context: sent }));
      if (err) throw AssentError.fromBody(err);
      if (warnings) warn(context, ...warnings);
      return json;
    });
  }

  announce<N extends keyof Notices>(subject: N, notice: Notices[N]): void {
    if (this.isConnected) this.connection.publish(subject, JSON.stringify(notice));
  }

  onNotice<N extends keyof Notices>(subject: N, listener: (notice: Notices[N]) => void): void {
    this.connection.subscribe(subject, {
      callback: (_error, message) => {
        try {
          listener(message.json<Notices[N]>());
        } catch {
          this.log.warn({ subject }, 'Ignored a notice that could not be read');
        }
      },
    });
  }

  async close(): Promise<void> {
    if (this.isConnected) await this.connection.flush().catch(() => undefined);
    await this.connection.close();
  }

  private async send({ subject, request, context }: Message): Promise<Reply> {
    if (!this.isConnected) throw new AssentError('Unavailable', 'The message bus is unavailable. Try again shortly.');
    try {
      await nextWrite();
      const waitMs = Math.max(0, context.deadline - Date.now()) + TIMER_SLACK_MS;
      return await firstWithin(
        waitMs,
        this.client.send<Reply>(subject, { request, context: requestFieldsOf(context) }),
      );
    } catch (error) {
      if (errorCode(error) === (ErrorCode.MaxPayloadExceeded as string)) {
        throw new AssentError('PayloadTooLarge', "The request exceeds the message bus's size limit.");
      }
      throw new AssentError('Unavailable', `No service answered ${subject}. Try again shortly.`);
    }
  }

  private async followStatus(): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type !== Events.Disconnect && type !== Events.Reconnect) continue;
      this.connected = type === Events.Reconnect;
      this.log.warn({}, this.connected ? 'Reconnected to NATS' : 'Lost the connection to NATS');
    }
  }
}
