import type { JetStreamManager, NatsError, StreamInfo } from 'nats';
import type { Bus } from '../bus';
import { STREAM_NAME, type StreamPosition, findStream, generationOf, streamManager } from './change-stream';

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

export function endOf(stream: StreamInfo): ReadPosition {
  const { last_seq, last_ts } = stream.state;
  return { generation: generationOf(stream), sequence: last_seq, storedAtMs: Math.max(0, Date.parse(last_ts) || 0) };
}

/** The place of the stream's last message, or `undefined` if there is no stream. */
export async function streamEnd(bus: Bus): Promise<ReadPosition | undefined> {
  const stream = await findStream(await streamManager(bus));
  return stream && endOf(stream);
}

/** Whether the stream is still the one that once ended at `end`, and has not given that number to another message. */
export async function stillHolds(bus: Bus, end: ReadPosition): Promise<boolean> {
  const manager = await streamManager(bus);
  const stream = await findStream(manager);
  if (!stream || generationOf(stream) !== end.generation) return false;
  const now = endOf(stream);
  if (now.sequence === end.sequence && now.storedAtMs === end.storedAtMs) return true;
  return (await resumePosition(manager, stream, end)) === end;
}
