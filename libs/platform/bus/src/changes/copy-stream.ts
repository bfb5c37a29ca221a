import { type NatsError, StorageType, nanos } from 'nats';
import type { Bus } from '../bus';
import { findStream, streamManager } from './change-stream';
import type { StreamSettings } from './stream-config';
import { messagesOf } from './stream-contents';

const NAME = 'ASSENT_COPIES';
const SUBJECTS = 'assent.copies.';
const NO_STREAM = '503';
/** For servers that demand a limit. Past it, the oldest copies go. */
const MAX_BYTES = 32 * 1024 * 1024;

/**
 * Copies of what a restore needs, and what is no change for subscribers. They are kept as long as changes are. Without
 * them, a link that was mailed after the last backup would be dead, and a mail that was sent would be sent again.
 */
export class CopyStream<Copy> {
  private readonly subject: string;

  constructor(
    private readonly bus: Bus,
    kind: 'link-templates' | 'records',
  ) {
    this.subject = SUBJECTS + kind;
  }

  /** The stream drops a copy whose `id` it has just seen. With `settings`, it is made if it is missing. */
  async add(id: string, copy: Copy, settings?: StreamSettings): Promise<void> {
    const publish = (): Promise<unknown> =>
      this.bus.connection.jetstream({ timeout: 2000 }).publish(this.subject, JSON.stringify(copy), { msgID: id });
    await publish().catch(async (error: NatsError) => {
      if (error.code !== NO_STREAM || !settings) throw error;
      const { retentionMs, replicas, maxBytes } = settings;
      const { streams } = await streamManager(this.bus);
      await streams.add({
        name: NAME,
        subjects: [`${SUBJECTS}*`],
        storage: StorageType.File,
        max_age: nanos(retentionMs),
        num_replicas: replicas,
        max_bytes: maxBytes && Math.min(maxBytes, MAX_BYTES),
      });
      return publish();
    });
  }

  async *copies(): AsyncIterable<Copy> {
    const stream = await findStream(await streamManager(this.bus), NAME);
    for await (const message of stream ? messagesOf(this.bus, stream) : [])
      if (message.subject === this.subject) yield message.json<Copy>();
  }

  /** Whether copies from after that time may have expired. */
  async mayHaveDroppedSince(time: Date): Promise<boolean> {
    const stream = await findStream(await streamManager(this.bus), NAME);
    if (!stream || stream.state.first_seq <= 1 || new Date(stream.state.last_ts) < time) return false;
    const { config, state } = stream;
    const isNearlyFull = config.max_bytes > 0 && state.bytes > config.max_bytes * 0.9;
    return nanos(Date.now() - time.getTime()) > config.max_age || (isNearlyFull && new Date(state.first_ts) > time);
  }
}
