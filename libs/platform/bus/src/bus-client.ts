import { ClientNats, type PacketId, type ReadPacket, type WritePacket } from '@nestjs/microservices';
import { type Msg, type NatsConnection, createInbox } from 'nats';
import { readReply } from './packets';
import { PartJoiner } from './parts';

type OnReply = ReturnType<ClientNats['createSubscriptionHandler']>;

/** Nest's `ClientProxy` for NATS, on the service's one connection. `send` emits a `Reply`, joined if it came in parts. */
export class BusClient extends ClientNats {
  private readonly inbox = createInbox();
  private sent = 0;

  constructor(private readonly connection: NatsConnection) {
    super({
      deserializer: { deserialize: (data: Uint8Array) => ({ response: readReply(data), isDisposed: true }) },
    });
    connection.subscribe(`${this.inbox}.*`, {
      callback: (error, reply) => {
        if (!error) void (this.routingMap.get(reply.subject) as OnReply | undefined)?.(undefined, reply);
      },
    });
  }

  override createClient(): Promise<NatsConnection> {
    return Promise.resolve(this.connection);
  }

  /** The bus follows the connection itself. */
  override handleStatusUpdates(): Promise<void> {
    return Promise.resolve();
  }

  override createSubscriptionHandler(packet: ReadPacket & PacketId, callback: (packet: WritePacket) => void): OnReply {
    const handleWhole = super.createSubscriptionHandler(packet, callback);
    const joiner = new PartJoiner();
    return async (error, message) => {
      try {
        const data = error ? undefined : joiner.add(message as Msg);
        if (error || data) await handleWhole(error, { data });
      } catch (err) {
        callback({ err });
      }
    };
  }

  /**
   * Nest's own subscribes to a new inbox for each request, and unsubscribes after it. One inbox for all gives a sixth
   * more reads a second. All else works the same without this method.
   */
  protected override publish(
    { pattern, data }: ReadPacket<unknown>,
    callback: (packet: WritePacket) => void,
  ): () => void {
    const packet = { id: String(this.sent++), pattern: pattern as string, data };
    const reply = `${this.inbox}.${packet.id}`;
    this.connection.publish(packet.pattern, Buffer.from(JSON.stringify(packet)), { reply });
    this.routingMap.set(reply, this.createSubscriptionHandler(packet, callback));
    return () => this.routingMap.delete(reply);
  }
}
