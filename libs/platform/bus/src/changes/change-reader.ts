import type { ChangeEnvelope } from '@assent/contracts';
import { AckPolicy, type Consumer, DeliverPolicy, millis, nanos } from 'nats';
import type { Bus } from '../bus';
import { STREAM_NAME, type StreamPosition, envelopeOf, findStream, generationOf, streamManager } from './change-stream';
import { type ReadPosition, endOf, resumePosition } from './resume';

export { stillHolds, streamEnd } from './resume';
export type { ReadPosition, StreamPosition };

const MAX_BATCH = 500;
/** Messages are asked for by number, and each may have a megabyte however small the last ones were. */
const MAX_PULL = 32;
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
 *
 * The stream may drop messages unread. The position then moves past them, further than the changes account for.
 */
export class ChangeReader {
  /** Whether the last read left changes on the stream. */
  isBehind = false;
  /** The stream is gone or has been rebuilt, so what the last read gave must be read again by a new reader. */
  isOutdated = false;
  private delivered = 0;
  private checkedAt = performance.now();

  private constructor(
    private readonly bus: Bus,
    private readonly consumer: Consumer,
    /** Just after the last change that was read. */
    public position: ReadPosition,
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
    return new ChangeReader(bus, consumer, position);
  }

  /** The next changes, or none after a second's wait. Once this has thrown, open a new reader. */
  async read(): Promise<IncomingChange[]> {
    const changes: IncomingChange[] = [];
    let pending = await this.pull(1, changes);
    if (changes.length === 0 || performance.now() - this.checkedAt > WAIT_MS) await this.check(changes.length === 0);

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

  /** If this fails, the server removes the idle consumer by itself. */
  close(): void {
    this.consumer.delete().catch(() => undefined);
  }

  private async check(wasSilent: boolean): Promise<void> {
    this.checkedAt = performance.now();
    const stream = await findStream(await streamManager(this.bus));
    this.isOutdated = !stream || generationOf(stream) !== this.position.generation.split('/')[0];
    if (!stream || this.isOutdated || !wasSilent) return;

    // Silence may also mean that the consumer is gone, or that the last message was lost on its way here.
    const { delivered, num_pending } = await this.consumer.info();
    if (delivered.consumer_seq !== this.delivered) throw new Error('A change was lost on its way from the stream');

    // Or that the stream's last messages were dropped, with no later one to show it.
    const { last_seq, messages } = stream.state;
    if (last_seq > this.position.sequence && (num_pending === 0 || messages === 0)) {
      this.position = { ...endOf(stream), generation: this.position.generation };
    }
  }

  /** Gives how many more the stream holds. */
  private async pull(count: number, into: IncomingChange[]): Promise<number> {
    let pending = 0;
    for await (const message of await this.consumer.fetch({ max_messages: count, expires: WAIT_MS })) {
      const { deliverySequence, streamSequence, timestampNanos } = message.info;
      if (deliverySequence !== ++this.delivered) throw new Error('A change was lost on its way from the stream');
      const { subject, data } = message;
      into.push({ envelope: envelopeOf(message), subject, payload: data, streamSequence });
      this.position = { ...this.position, sequence: streamSequence, storedAtMs: millis(timestampNanos) };
      pending = message.info.pending;
    }
    return pending;
  }
}
