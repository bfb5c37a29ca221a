import { type NatsError, StorageType, nanos } from 'nats';
import type { Bus } from '../bus';
import { findStream, streamManager } from './change-stream';
import type { StreamSettings } from './stream-config';
import { messagesOf } from './stream-contents';

const NAME = 'ASSENT_LINK_TEMPLATES';
const SUBJECT = 'assent.copies.link-templates';
const NO_STREAM = '503';
/** For servers that demand a limit. Past it, the oldest copies go. */
const MAX_BYTES = 32 * 1024 * 1024;

/**
 * Copies of the short links' templates, kept as long as changes are. A link that was mailed after the last backup would
 * otherwise be dead once that backup is restored.
 */
export class TemplateStream<Copy> {
  constructor(private readonly bus: Bus) {}

  /** The stream drops a copy whose `id` it has just seen. */
  async add(id: string, copy: Copy, { retentionMs, replicas, maxBytes }: StreamSettings): Promise<void> {
    const publish = (): Promise<unknown> =>
      this.bus.connection.jetstream({ timeout: 2000 }).publish(SUBJECT, JSON.stringify(copy), { msgID: id });
    await publish().catch(async (error: NatsError) => {
      if (error.code !== NO_STREAM) throw error;
      const { streams } = await streamManager(this.bus);
      await streams.add({
        name: NAME,
        subjects: [SUBJECT],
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
    for await (const message of stream ? messagesOf(this.bus, stream) : []) yield message.json<Copy>();
  }
}
