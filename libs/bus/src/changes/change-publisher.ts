import { randomUUID } from 'node:crypto';
import { CHANGE_TYPES, type ChangeEnvelope } from '@assent/contracts';
import { type JetStreamClient, StorageType, nanos } from 'nats';
import type { Bus } from '../bus';
import { GENERATION_KEY, STREAM_NAME, type StreamPosition, continues, findStream, writeHeaders } from './change-stream';

export type { StreamPosition };

export interface OutgoingChange extends ChangeEnvelope {
  /** The change as JSON. */
  payload: string;
}

export interface StreamSettings {
  replicas: number;
  retentionMs: number;
}

/** Writes changes to the JetStream stream. Only one publisher may work at a time; the outbox relay sees to that. */
export class ChangePublisher {
  private readonly jetStream: JetStreamClient;

  constructor(
    private readonly bus: Bus,
    private readonly settings: StreamSettings,
  ) {
    this.jetStream = bus.connection.jetstream({ timeout: 2000 });
  }

  /**
   * Makes sure that the stream exists as configured. If it no longer holds everything up to `reached`, the answer has
   * a new generation, and the caller must publish again all that it kept.
   */
  async open(reached: StreamPosition): Promise<StreamPosition> {
    if (!this.bus.isConnected) throw new Error('Not connected to NATS');
    const manager = await this.bus.connection.jetstreamManager({ checkAPI: false, timeout: 2000 });
    const stream = await findStream(manager);
    const isIntact = stream !== undefined && continues(stream, reached);
    const position = isIntact ? reached : { generation: randomUUID(), sequence: stream?.state.last_seq ?? 0 };

    const config = {
      max_age: nanos(this.settings.retentionMs),
      num_replicas: this.settings.replicas,
      metadata: { [GENERATION_KEY]: position.generation },
    };
    if (!stream) {
      await manager.streams.add({
        name: STREAM_NAME,
        subjects: [...CHANGE_TYPES],
        storage: StorageType.File,
        ...config,
      });
    } else if (
      !isIntact ||
      stream.config.max_age !== config.max_age ||
      stream.config.num_replicas !== config.num_replicas
    ) {
      await manager.streams.update(STREAM_NAME, config);
    }
    return position;
  }

  /**
   * Publishes each user's changes in the order given, and gives the position reached. Users go side by side, but a
   * user's next change waits for the acknowledgement of the last: of two in flight, the first alone could fail.
   */
  async publish(changes: OutgoingChange[], from: StreamPosition): Promise<StreamPosition> {
    const byUser = new Map<string, OutgoingChange[]>();
    for (const change of changes) {
      const queue = byUser.get(change.userKey);
      if (queue) queue.push(change);
      else byUser.set(change.userKey, [change]);
    }

    let sequence = from.sequence;
    const results = await Promise.allSettled(
      [...byUser.values()].map(async (queue) => {
        for (const change of queue) {
          const ack = await this.jetStream.publish(change.type, Buffer.from(change.payload), {
            // With the generation in it, the server does not take a replay after a loss for a duplicate.
            msgID: `${from.generation}:${change.changeId}`,
            headers: writeHeaders(change),
          });
          if (!ack.duplicate && ack.seq <= from.sequence) throw new Error('The stream lost messages while publishing');
          sequence = Math.max(sequence, ack.seq);
        }
      }),
    );
    for (const result of results) if (result.status === 'rejected') throw result.reason;
    return { generation: from.generation, sequence };
  }
}
