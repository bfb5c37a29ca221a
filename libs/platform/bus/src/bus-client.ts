import { ClientNats, type PacketId, type ReadPacket, type WritePacket } from '@nestjs/microservices';
import type { Msg, NatsConnection } from 'nats';
import { Inbox } from './inbox';
import { readReply } from './packets';
import { PartJoiner } from './parts';

type OnReply = ReturnType<ClientNats['createSubscriptionHandler']>;

/** Nest's `ClientProxy` for NATS, on the service's one connection. `send` emits a `Reply`, joined if it came in parts. */
export class BusClient extends ClientNats {
  private readonly inbox: Inbox;
  private sent = 0;

  constructor(private readonly connection: NatsConnection) {
    super({
      deserializer: { deserialize: (data: Uint8Array) => ({ response: readReply(data), isDisposed: true }) },
    });
    this.inbox = new Inbox(connection);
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

  /** Replies come to one `Inbox`, which gives a sixth more reads a second. All else works the same without this method. */
  protected override publish(
    { pattern, data }: ReadPacket<unknown>,
    callback: (packet: WritePacket) => void,
  ): () => void {
    const packet = { id: String(this.sent++), pattern: pattern as string, data };
    const handle = this.createSubscriptionHandler(packet, callback);
    const { subject, close } = this.inbox.open((reply) => void handle(undefined, reply));
    try {
      this.connection.publish(packet.pattern, Buffer.from(JSON.stringify(packet)), { reply: subject });
    } catch (err) {
      callback({ err });
    }
    return close;
  }
}
