import { CHANGE_TYPES, type ChangeEnvelope, type ChangeType, isHeaderSafe } from '@assent/contracts';
import { isTraceparent } from '@assent/tracing';
import { type JetStreamManager, type JsMsg, type MsgHdrs, type NatsError, type StreamInfo, headers } from 'nats';
import type { Bus } from '../bus';

export const STREAM_NAME = 'ASSENT_CHANGES';
export const GENERATION_KEY = 'assent_generation';

export const FACTS_HEADER = 'Assent-Facts';

const STREAM_NOT_FOUND = 10059;

/** A place in the stream. Sequences mean nothing once the stream was lost, so each rebuild is a new generation. */
export interface StreamPosition {
  generation: string;
  sequence: number;
}

export async function streamManager(bus: Bus): Promise<JetStreamManager> {
  if (!bus.isConnected) throw new Error('Not connected to NATS');
  return bus.connection.jetstreamManager({ checkAPI: false, timeout: 2000 });
}

export async function findStream(manager: JetStreamManager, name = STREAM_NAME): Promise<StreamInfo | undefined> {
  try {
    return await manager.streams.info(name);
  } catch (error) {
    if ((error as NatsError).api_error?.err_code === STREAM_NOT_FOUND) return undefined;
    throw error;
  }
}

export function generationOf(stream: StreamInfo): string {
  return stream.config.metadata?.[GENERATION_KEY] ?? '';
}

/** Whether the stream still holds all that it held at `position`. A power cut can take its tail and leave the rest. */
export function continues(stream: StreamInfo, position: StreamPosition): boolean {
  return generationOf(stream) === position.generation && stream.state.last_seq >= position.sequence;
}

/** The stream drops repeats of a `messageId`. `bytes` is what they all add to the message. */
export function writeHeaders(
  envelope: ChangeEnvelope,
  { messageId, facts }: { messageId: string; facts?: string },
): { headers: MsgHdrs; bytes: number } {
  const values: Record<string, string | null | undefined> = {
    'Assent-Change-Id': envelope.changeId,
    'Assent-Organization-Id': envelope.organizationId,
    'Assent-User-Key': envelope.userKey,
    'Assent-Related-Keys': envelope.relatedKeys?.join(),
    'Assent-Sequence': String(envelope.sequence),
    'Assent-Occurred-At': envelope.occurredAt,
    'Assent-Request-Id': envelope.requestId,
    'Assent-Regulation': envelope.regulation,
    traceparent: envelope.trace,
    'Nats-Msg-Id': messageId,
    [FACTS_HEADER]: facts,
  };
  const written = { headers: headers(), bytes: 'NATS/1.0\r\n\r\n'.length };
  for (const name of Object.keys(values)) {
    const value = values[name];
    if (!value) continue;
    written.headers.append(name, value);
    written.bytes += name.length + Buffer.byteLength(value) + ': \r\n'.length;
  }
  return written;
}

/** Gives `undefined` for a message that Assent did not write. */
export function envelopeOf(message: JsMsg): ChangeEnvelope | undefined {
  try {
    return readHeaders(message.subject, message.headers);
  } catch {
    // The client parses headers only now, and refuses some that the server let through.
    return undefined;
  }
}

function readHeaders(subject: string, given: MsgHdrs | undefined): ChangeEnvelope | undefined {
  if (!given) return undefined;
  const relatedKeys = given.get('Assent-Related-Keys');
  const trace = given.get('traceparent');
  const envelope: ChangeEnvelope = {
    type: subject as ChangeType,
    changeId: given.get('Assent-Change-Id'),
    organizationId: given.get('Assent-Organization-Id'),
    userKey: given.get('Assent-User-Key'),
    relatedKeys: relatedKeys ? relatedKeys.split(',') : undefined,
    sequence: Number(given.get('Assent-Sequence')),
    occurredAt: given.get('Assent-Occurred-At'),
    requestId: given.get('Assent-Request-Id'),
    regulation: given.get('Assent-Regulation') || null,
    trace: isTraceparent(trace) ? trace : undefined,
  };
  const isWhole =
    CHANGE_TYPES.includes(envelope.type) &&
    /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(envelope.changeId) &&
    [envelope.organizationId, envelope.userKey, envelope.requestId, ...(envelope.relatedKeys ?? [])].every(
      isHeaderSafe,
    ) &&
    Number.isSafeInteger(envelope.sequence) &&
    envelope.sequence > 0 &&
    Date.parse(envelope.occurredAt) > 0;
  return isWhole ? envelope : undefined;
}
