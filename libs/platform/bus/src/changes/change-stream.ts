import { CHANGE_TYPES, type ChangeEnvelope, type ChangeType, isHeaderSafe } from '@assent/contracts';
import { type JetStreamManager, type MsgHdrs, MsgHdrsImpl, type NatsError, type StreamInfo } from 'nats';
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

export async function findStream(manager: JetStreamManager): Promise<StreamInfo | undefined> {
  try {
    return await manager.streams.info(STREAM_NAME);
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

/** The stream drops a message whose `messageId` it has just seen. */
export function writeHeaders(envelope: ChangeEnvelope, messageId: string, facts?: string): MsgHdrsImpl {
  // `append` checks a value in the same way, but also takes its name apart, which costs several times as much.
  const checked = (value: string): string[] => [MsgHdrsImpl.validHeaderValue(value)];
  return MsgHdrsImpl.fromRecord({
    'Assent-Change-Id': checked(envelope.changeId),
    'Assent-Organization-Id': checked(envelope.organizationId),
    'Assent-User-Key': checked(envelope.userKey),
    'Assent-Related-Keys': envelope.relatedKeys?.length ? checked(envelope.relatedKeys.join()) : [],
    'Assent-Sequence': [String(envelope.sequence)],
    'Assent-Occurred-At': checked(envelope.occurredAt),
    'Assent-Request-Id': checked(envelope.requestId),
    'Assent-Regulation': envelope.regulation ? checked(envelope.regulation) : [],
    [FACTS_HEADER]: facts ? checked(facts) : [],
    'Nats-Msg-Id': checked(messageId),
  }) as MsgHdrsImpl;
}

/** Gives `undefined` for a message that Assent did not write. */
export function readHeaders(subject: string, given: MsgHdrs | undefined): ChangeEnvelope | undefined {
  if (!given) return undefined;
  const relatedKeys = given.get('Assent-Related-Keys');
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
