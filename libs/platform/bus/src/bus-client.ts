import { ClientNats, type PacketId, type ReadPacket, type WritePacket } from '@nestjs/microservices';
import type { Msg, NatsConnection } from 'nats';
import { readReply } from './packets';
import { PartJoiner } from './parts';

/** Nest's `ClientProxy` for NATS, on the service's one connection. `send` emits a `Reply`, joined if it came in parts. */
export class BusClient extends ClientNats {
  constructor(private readonly connection: NatsConnection) {
    super({
      serializer: { serialize: (packet: ReadPacket) => ({ data: Buffer.from(JSON.stringify(packet)) }) },
      deserializer: { deserialize: (data: Uint8Array) => ({ response: readReply(data), isDisposed: true }) },
    });
  }

  override createClient(): Promise<NatsConnection> {
    return Promise.resolve(this.connection);
  }

  /** The bus follows the connection itself. */
  override handleStatusUpdates(): Promise<void> {
    return Promise.resolve();
  }

  override createSubscriptionHandler(
    packet: ReadPacket & PacketId,
    callback: (packet: WritePacket) => void,
  ): ReturnType<ClientNats['createSubscriptionHandler']> {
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
}
