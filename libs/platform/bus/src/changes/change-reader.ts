import type { ChangeEnvelope } from '@assent/contracts';
import { AckPolicy, type Consumer, DeliverPolicy, millis, nanos } from 'nats';
import type { Bus } from '../bus';
import { STREAM_NAME, findStream, readHeaders, streamManager } from './change-stream';
import { type ReadPosition, resumePosition } from './resume';

export type { ReadPosition };

const MAX_BATCH = 500;
const MAX_PULL = 200;
const MAX_BATCH_BYTES = 4 * 1024 * 1024;
const WAIT_MS = 1000;

export interface IncomingChange {
  /** Missing when the message is not one that Assent wrote. */
  envelope?: ChangeEnvelope;
  subject: string;
  payload: Uint8Array;
  streamSequence: number;
}

/**
 * Reads the stream in order from a position that the caller stores with the work it does, in one transaction. That
 * commit is the acknowledgement: NATS holds no state for the reader, so it has none to lose or to redeliver out of order.
 */
export class ChangeReader {
  /** Whether the last read left changes on the stream. */
  isBehind = false;
  private delivered = 0;

  private constructor(
    private readonly consumer: Consumer,
    /** Just after the last change that was read. */
    public position: ReadPosition,
    /** How many changes expired before they could be read. */
    readonly missed: number,
  ) {}

  /** Starts after `reached`, or at the beginning if the stream lost that. Gives `undefined` until there is a stream. */
  static async open(bus: Bus, reached: ReadPosition): Promise<ChangeReader | undefined> {
    const manager = await streamManager(bus);
    const stream = await findStream(manager);
    if (!stream) return undefined;

    const position = await resumePosition(manager, stream, reached);
    const { name } = await manager.consumers.add(STREAM_NAME, {
      deliver_policy: DeliverPolicy.StartSequence,
      opt_start_seq: position.sequence + 1,
      ack_policy: AckPolicy.None,
      mem_storage: true,
      num_replicas: 1,
      inactive_threshold: nanos(30_000),
    });
    const consumer = await bus.connection.jetstream({ timeout: 2000 }).consumers.get(STREAM_NAME, name);
    const missed = position === reached ? Math.max(0, stream.state.first_seq - reached.sequence - 1) : 0;
    return new ChangeReader(consumer, position, missed);
  }

  /** The next changes, or none after a second's wait. Once this has thrown, open a new reader. */
  async read(): Promise<IncomingChange[]> {
    const changes: IncomingChange[] = [];
    let pending = await this.pull(1, changes);
    if (changes.length === 0) {
      // Silence may also mean that the consumer is gone, or that the last message was lost on its way here.
      const { delivered } = await this.consumer.info();
      if (delivered.consumer_seq !== this.delivered) throw new Error('A change was lost on its way from the stream');
    }

    while (pending > 0 && changes.length < MAX_BATCH) {
      // As many as would still fit if they were like those so far, so that a run of large changes does not fill memory.
      const bytes = changes.reduce((sum, { payload }) => sum + payload.length, 1);
      const room = Math.floor(((MAX_BATCH_BYTES - bytes) * changes.length) / bytes);
      if (room < 1) break;
      pending = await this.pull(Math.min(pending, room, MAX_PULL), changes);
    }
    this.isBehind = pending > 0;
    return changes;
  }

  /** Gives how many more the stream holds. */
  private async pull(count: number, into: IncomingChange[]): Promise<number> {
    let pending = 0;
    for await (const message of await this.consumer.fetch({ max_messages: count, expires: WAIT_MS })) {
      const { deliverySequence, streamSequence, timestampNanos } = message.info;
      if (deliverySequence !== ++this.delivered) throw new Error('A change was lost on its way from the stream');
      const { subject, headers, data } = message;
      into.push({ envelope: readHeaders(subject, headers), subject, payload: data, streamSequence });
      this.position = { ...this.position, sequence: streamSequence, storedAtMs: millis(timestampNanos) };
      pending = message.info.pending;
    }
    return pending;
  }
}
