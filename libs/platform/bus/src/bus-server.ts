import { AssentError, type ErrorBody } from '@assent/errors';
import type { Log } from '@assent/logging';
import { ServerNats, type WritePacket } from '@nestjs/microservices';
import type { Msg, NatsConnection, Subscription } from 'nats';
import { Histogram } from '@prometheus-io/client';
import { isObservable, lastValueFrom } from 'rxjs';
import type { Bus, Envelope } from './bus';
import { REQUEST_TIMEOUT_MS } from './context';
import type { HandlerArguments } from './handles';
import { WarnedReply, sendReply, textOf, writeReply } from './replies';
import { tracedHandling } from './traces';
import { warningsOf } from './warnings';

const requestSeconds = new Histogram({
  name: 'assent_bus_request_duration_seconds',
  help: 'Time that a service took to answer a request, by subject and outcome',
  labelNames: ['subject', 'code'],
});

function readPacket(data: Uint8Array): { id: string; data: unknown } | undefined {
  try {
    const packet = JSON.parse(textOf(data)) as {
      id: string;
      data: unknown;
    };
    return packet.data === undefined ? undefined : packet;
  } catch {
    return undefined;
  }
}

/**
 * Nest's NATS transport, on the service's own connection. It differs in two ways: it stops by finishing what it
 * accepted instead of waiting a fixed time, and a reply that is too large goes in parts.
 */
export class BusServer extends ServerNats {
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

  /** Every handler gives one answer, so this spares each request the stream and the queue that Nest would build. */
  override async handleMessage(subject: string, message: Msg): Promise<void> {
    const packet = readPacket(message.data);
    const handler = this.getHandlers().get(subject) as ((...given: HandlerArguments) => Promise<unknown>) | undefined;
    if (!packet || !handler) return this.log.warn({ subject }, 'Ignored a message that is not a request');

    const reply = this.getPublisher(message, packet.id);
    const { request, context } = (packet.data ?? {}) as Partial<Envelope>;
    try {
      const response = await tracedHandling(subject, context, async () => {
        // Nest's exception filters answer with an observable.
        const result = await handler(request, context, subject);
        return isObservable(result) ? lastValueFrom(result) : result;
      });
      const warnings = context ? warningsOf(context) : [];
      reply({ response: warnings.length > 0 ? new WarnedReply(response, warnings) : response });
    } catch (err) {
      reply({ err });
    }
  }

  override getPublisher(message: Msg, id: string): (packet: WritePacket) => void {
    const startedAt = performance.now();
    this.unanswered++;
    const reply = ({ response, err }: WritePacket<unknown>): void => {
      const error = err as ErrorBody | undefined;
      const respond = (result: unknown, failure?: ErrorBody): void =>
        sendReply(message, writeReply(id, result, failure), this.bus.maxPayload);
      try {
        respond(response, error);
      } catch (cause) {
        this.log.error({ subject: message.subject, request_id: id, err: cause }, 'Could not send a reply');
        if (this.bus.isConnected)
          respond(undefined, new AssentError('GeneralError', 'The answer could not be sent.').toBody());
      } finally {
        const labels = { subject: message.subject, code: error?.code ?? 200 };
        requestSeconds.observe(labels, (performance.now() - startedAt) / 1000);
        if (--this.unanswered === 0) this.onIdle?.();
      }
    };
    return (packet) => this.bus.requester.withNextWrite(() => reply(packet));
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
}
