import type { JetStreamManager, NatsError, StreamInfo } from 'nats';
import { STREAM_NAME, type StreamPosition, generationOf } from './change-stream';

const MESSAGE_NOT_FOUND = 10037;
/** The server gives one time in two forms, which may round differently. */
const ROUNDING_MS = 1;

/** Where a reader is. If the stream lost messages that it had read, its generation gains a `/` and a suffix. */
export interface ReadPosition extends StreamPosition {
  /** When the stream stored the message at `sequence`. It tells that message from a later one with the same number. */
  storedAtMs: number;
}

async function holdsMessageAt(manager: JetStreamManager, { sequence, storedAtMs }: ReadPosition): Promise<boolean> {
  try {
    const { time } = await manager.streams.getMessage(STREAM_NAME, { seq: sequence });
    return Math.abs(time.getTime() - storedAtMs) <= ROUNDING_MS;
  } catch (error) {
    if ((error as NatsError).api_error?.err_code === MESSAGE_NOT_FOUND) return false;
    throw error;
  }
}

/**
 * `reached` itself if reading can go on from there, or else the stream's beginning.
 *
 * After a power cut, the stream gives out the sequences of its lost tail again. The publisher may not have noticed yet,
 * and never does if it had not recorded them, so a reader cannot rely on the stream's generation alone.
 */
export async function resumePosition(
  manager: JetStreamManager,
  stream: StreamInfo,
  reached: ReadPosition,
): Promise<ReadPosition> {
  const generation = generationOf(stream);
  if (reached.generation.split('/')[0] !== generation) return { generation, sequence: 0, storedAtMs: 0 };

  const hasExpired = reached.sequence < stream.state.first_seq;
  if (hasExpired || (await holdsMessageAt(manager, reached))) return reached;
  // Derived, so that replicas that find the same loss agree on what their sequences count.
  return { generation: `${generation}/${reached.storedAtMs}`, sequence: 0, storedAtMs: 0 };
}
