import { Budget } from '@assent/batching';
import { principalIn } from '@assent/contracts';
import { AssentError, type ErrorBody } from '@assent/errors';
import type { Log } from '@assent/logging';
import { LIGHT_JSON_BYTES, heapBytesOf } from '@assent/validation';
import { type MessageHandler, ServerNats } from '@nestjs/microservices';
import { Histogram } from '@prometheus-io/client';
import type { Msg, NatsConnection, Subscription } from 'nats';
import { isObservable, lastValueFrom } from 'rxjs';
import type { Bus } from './bus';
import { type BusContext, busContextOf } from './bus-context';
import { REQUEST_TIMEOUT_MS, newContext } from './context';
import { nextWrite } from './next-write';
import { type Outcome, readRequest, writeReply } from './packets';
import { respondInParts } from './parts';
import { tracedHandling } from './traces';
import { warningsOf } from './warnings';

const requestSeconds = new Histogram({
  name: 'assent_bus_request_duration_seconds',
  help: 'Time that a service took to answer a request, by subject and outcome',
  labelNames: ['subject', 'code'],
});

/** The heap that heavy requests may take while they are handled, for each subject and in all. */
const HEAP = { each: 48 * 1024 * 1024, total: 72 * 1024 * 1024, waiting: 256 };
const BUSY = new AssentError('Unavailable', 'Too many large requests are waiting. Try again shortly.').toBody();

/** A handler's own filter may answer with anything, and callers know only our errors. */
function errorBodyOf(filtered: unknown): ErrorBody {
  if (filtered instanceof AssentError) return filtered.toBody();
  const { code = 500, message = String(filtered) } = Object(filtered) as Partial<ErrorBody>;
  return AssentError.ofStatus(code, message).toBody();
}

/**
 * Nest's NATS transport, on the service's one connection. It takes a request's context out of the payload and gives it
 * to `@Ctx()`, sends a large reply in parts, and stops by finishing what it accepted instead of waiting a fixed time.
 */
export class BusServer extends ServerNats {
  private readonly heap = new Budget(HEAP);
  private bus!: Bus;
  private handlerSubscriptions: Subscription[] = [];
  private unanswered = 0;
  private onIdle?: () => void;

  constructor(
    private readonly queue: string,
    private readonly log: Log,
  ) {
    super({ queue });
  }

  useBus(bus: Bus): void {
    this.bus = bus;
  }

  override createNatsClient(): Promise<NatsConnection> {
    return Promise.resolve(this.bus.connection);
  }

  /** The bus logs changes of the connection itself. */
  override handleStatusUpdates(): Promise<void> {
    return Promise.resolve();
  }

  override bindEvents(connection: NatsConnection): void {
    this.handlerSubscriptions = [...this.getHandlers().keys()].map((subject) => {
      const handle = this.getMessageHandler(subject) as (error: unknown, message: Msg) => void;
      return connection.subscribe(subject, { queue: this.queue, callback: handle });
    });
  }

  override async handleMessage(subject: string, message: Msg): Promise<void> {
    const startedAt = performance.now();
    this.unanswered++;
    // Each gateway bounds what it sends, but there may be many. A request that must wait does so unparsed.
    const weight = heapBytesOf(message.data);
    const isHeavy = weight > LIGHT_JSON_BYTES;
    const release = isHeavy ? await this.heap.take(subject, weight, Date.now() + REQUEST_TIMEOUT_MS) : undefined;
    try {
      const packet = readRequest(message.data);
      if (!packet) return this.log.warn({ subject }, 'Ignored a message that is not a request');
      const context = busContextOf(message, packet.context ?? newContext());
      context.principal = principalIn(packet.request, context);
      const outcome = isHeavy && !release ? { err: BUSY } : await this.handle(subject, packet.request, context);
      await nextWrite();
      this.reply(message, packet.id, outcome);
      requestSeconds.observe({ subject, code: outcome.err?.code ?? 200 }, (performance.now() - startedAt) / 1000);
    } finally {
      release?.();
      if (--this.unanswered === 0) this.onIdle?.();
    }
  }

  override async close(): Promise<void> {
    const subscriptions = this.handlerSubscriptions.splice(0);
    if (this.bus.isConnected) await Promise.allSettled(subscriptions.map((subscription) => subscription.drain()));

    // The last requests reach their handlers a tick after they were read.
    await new Promise(setImmediate);
    if (this.unanswered === 0) return;
    await new Promise<void>((resolve) => {
      this.onIdle = resolve;
      setTimeout(resolve, REQUEST_TIMEOUT_MS).unref();
    });
  }

  /** The handler comes wrapped in its guards, interceptors, pipes and filters. A request gets one answer: its last. */
  private async handle(subject: string, request: unknown, context: BusContext): Promise<Outcome> {
    const handler = this.getHandlers().get(subject) as MessageHandler<unknown, BusContext, unknown>;
    try {
      const response = await tracedHandling(subject, context, async () => {
        const result: unknown = await handler(request, context);
        return isObservable(result) ? lastValueFrom(result, { defaultValue: undefined }) : result;
      });
      const warnings = warningsOf(context);
      return { response, warnings: warnings.length > 0 ? warnings : undefined };
    } catch (filtered) {
      return { err: errorBodyOf(filtered) };
    }
  }

  private reply(message: Msg, id: string, outcome: Outcome): void {
    try {
      respondInParts(message, writeReply(id, outcome), this.bus.maxPayload);
    } catch (cause) {
      this.log.error({ subject: message.subject, err: cause }, 'Could not send a reply');
      const err = new AssentError('GeneralError', 'The answer could not be sent.').toBody();
      if (this.bus.isConnected) message.respond(writeReply(id, { err }));
    }
  }
}
