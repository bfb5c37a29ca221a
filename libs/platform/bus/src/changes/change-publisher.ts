import { randomUUID } from 'node:crypto';
import { CHANGE_TYPES, type ChangeEnvelope } from '@assent/contracts';
import { type ApiError, type PubAck, StorageType, nanos } from 'nats';
import type { Bus } from '../bus';
import {
  GENERATION_KEY,
  STREAM_NAME,
  type StreamPosition,
  continues,
  findStream,
  streamManager,
  writeHeaders,
} from './change-stream';

const TIMEOUT_MS = 2000;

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
  constructor(
    private readonly bus: Bus,
    private readonly settings: StreamSettings,
  ) {}

  /**
   * Makes sure that the stream exists as configured. If it no longer holds everything up to `reached`, the answer has
   * a new generation, and the caller must publish again all that it kept.
   */
  async open(reached: StreamPosition): Promise<StreamPosition> {
    const manager = await streamManager(this.bus);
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
    let hasShrunk = false;
    const results = await Promise.allSettled(
      [...byUser.values()].map(async (queue) => {
        for (const change of queue) {
          const ack = await this.store(change, from.generation);
          hasShrunk ||= !ack.duplicate && ack.seq <= from.sequence;
          if (hasShrunk) return;
          sequence = Math.max(sequence, ack.seq);
        }
      }),
    );
    if (hasShrunk) {
      // What was just published may have filled the gap, so the stream is marked for the next `open` to see the loss.
      const manager = await streamManager(this.bus);
      await manager.streams.update(STREAM_NAME, { metadata: { [GENERATION_KEY]: randomUUID() } });
      throw new Error('The stream lost messages while publishing');
    }
    for (const result of results) if (result.status === 'rejected') throw result.reason;
    return { generation: from.generation, sequence };
  }

  /** A JetStream publish is a request, which the stream answers once it has the message. */
  private async store(change: OutgoingChange, generation: string): Promise<PubAck> {
    // With the generation in it, the server does not take a replay after a loss for a duplicate.
    const headers = writeHeaders(change, `${generation}:${change.changeId}`);
    const reply = await this.bus.requester.request(change.type, change.payload, Date.now() + TIMEOUT_MS, headers);
    const ack = reply.json<PubAck & { error?: ApiError }>();
    if (ack.error || ack.stream !== STREAM_NAME)
      throw new Error(`The stream refused a change: ${ack.error?.description}`);
    return ack;
  }
}
