import { randomUUID } from 'node:crypto';
import type { ChangeEnvelope } from '@assent/contracts';
import { errorMessage } from '@assent/errors';
import { type NatsError, type PubAck, StorageType, type StreamInfo } from 'nats';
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
import { type StreamSettings, configChanges } from './stream-config';
import { type StreamAnswer, type StreamMessage, StreamWriter } from './stream-writer';
import { inWaves, keysOf } from './waves.rules';

export type { StreamSettings };

const MAX_BYTES_REQUIRED = 10113;
const MESSAGE_TOO_LARGE = [10054, 10097];

export interface OutgoingChange extends ChangeEnvelope {
  /** The change as JSON, made only when its turn comes. */
  payload: () => string;
  /** What a recovery needs to know beyond the payload. */
  facts?: string;
}

export interface Published {
  reached: StreamPosition;
  /** What the stream will not take, whatever room it has, with the reason. */
  refused: Map<OutgoingChange, string>;
  /** What was not stored for now, or waits behind a change that was not. */
  unsent: OutgoingChange[];
  /** Why, if the trouble is the stream's. */
  failure?: Error;
}

/** The stream drops a message whose ID it has just seen. With the generation in it, a replay after a loss is new. */
const messageIdOf = (change: ChangeEnvelope, generation: string): string => `${generation}:${change.changeId}`;

/** The trouble lies with one change. Those of other users can go on. */
class Unpublishable extends Error {}

/** Writes changes to the JetStream stream. Only one publisher may work at a time; the outbox relay sees to that. */
export class ChangePublisher {
  private readonly writer: StreamWriter;
  private streamLimit = Infinity;

  constructor(
    private readonly bus: Bus,
    private readonly settings: StreamSettings,
  ) {
    this.writer = new StreamWriter(bus.connection);
  }

  /** The largest message that the server and the stream took when it was last opened. */
  get maxBytes(): number {
    return Math.min(this.bus.maxPayload, this.streamLimit);
  }

  /**
   * Makes sure that the stream exists as configured. If it no longer holds everything up to `reached`, the answer has
   * a new generation, and the caller must publish again all that it kept.
   */
  async open(reached: StreamPosition): Promise<StreamPosition> {
    const manager = await streamManager(this.bus);
    let stream = await findStream(manager);
    const isIntact = stream !== undefined && continues(stream, reached);
    const position = isIntact ? reached : { generation: randomUUID(), sequence: stream?.state.last_seq ?? 0 };

    const changes = configChanges(stream?.config ?? {}, this.settings);
    const config = { ...changes, metadata: { ...stream?.config.metadata, [GENERATION_KEY]: position.generation } };
    if (!stream) {
      stream = await manager.streams.add({ name: STREAM_NAME, storage: StorageType.File, ...config }).catch(explain);
    } else if (!isIntact || Object.keys(changes).length > 0) {
      stream = await manager.streams.update(STREAM_NAME, config);
    }
    this.streamLimit = largestMessageOf(stream);
    return position;
  }

  /**
   * Publishes each user's changes in the order given. Users go side by side, in waves, since a user's next change waits
   * for the acknowledgement of the last: of two in flight, the first alone could fail. JetStream's expectation headers
   * would spare that wait, but they stay on the message, and fail a subscriber who publishes it again.
   */
  async publish(changes: OutgoingChange[], from: StreamPosition): Promise<Published> {
    const result: Published = { reached: { ...from }, refused: new Map(), unsent: [] };
    const stoppedKeys = new Set<string>();
    const isStopped = (change: OutgoingChange): boolean => keysOf(change).some((key) => stoppedKeys.has(key));
    const stop = (change: OutgoingChange, cause?: Error): void => {
      for (const key of keysOf(change)) stoppedKeys.add(key);
      if (cause instanceof Unpublishable) return void result.refused.set(change, cause.message);
      result.unsent.push(change);
      result.failure ??= cause;
    };

    for (const wave of inWaves(changes)) {
      const going: OutgoingChange[] = [];
      for (const change of wave) {
        if (isStopped(change)) stop(change);
        else going.push(change);
      }

      const answers = await this.writer.publishAll(going, (change) => this.messageOf(change, from.generation));
      for (const [index, change] of going.entries()) {
        const ack = ackOf(change, answers[index] as StreamAnswer | Error);
        if (ack instanceof Error) stop(change, ack);
        else if (!ack.duplicate && ack.seq <= from.sequence) await this.markAsLost();
        else result.reached.sequence = Math.max(result.reached.sequence, ack.seq);
      }
    }
    return result;
  }

  /** What was just published may have filled the gap, so the stream is marked for the next `open` to see the loss. */
  private async markAsLost(): Promise<never> {
    const manager = await streamManager(this.bus);
    await manager.streams.update(STREAM_NAME, { metadata: { [GENERATION_KEY]: randomUUID() } });
    throw new Error('The stream lost messages while publishing');
  }

  private messageOf(change: OutgoingChange, generation: string): StreamMessage {
    try {
      const { headers, bytes: headerBytes } = writeHeaders(change, {
        messageId: messageIdOf(change, generation),
        facts: change.facts,
      });
      const data = Buffer.from(change.payload());
      const bytes = data.length + headerBytes;
      if (bytes <= this.maxBytes) return { subject: change.type, data, headers };
      throw new Error(`It has ${bytes} bytes, and max_payload and the stream's limits allow ${this.maxBytes}.`);
    } catch (error) {
      throw new Unpublishable(errorMessage(error));
    }
  }
}

function ackOf(change: OutgoingChange, answer: StreamAnswer | Error): PubAck | Error {
  if (answer instanceof Error) return answer;
  if (answer.error) {
    const message = `The stream refused a change: ${answer.error.description}`;
    return MESSAGE_TOO_LARGE.includes(answer.error.err_code ?? 0) ? new Unpublishable(message) : new Error(message);
  }
  if (answer.stream !== STREAM_NAME) return new Error(`Something other than ${STREAM_NAME} answered on ${change.type}`);
  return answer;
}

/** The store adds the subject and some framing to each message. */
function largestMessageOf({ config }: StreamInfo): number {
  return Math.min(...[config.max_msg_size, config.max_bytes - 128].map((limit) => (limit > 0 ? limit : Infinity)));
}

function explain(error: NatsError): never {
  if (error.api_error?.err_code !== MAX_BYTES_REQUIRED) throw error;
  throw new Error('This NATS account takes only streams with a size limit. Set ASSENT_STREAM_MAX_BYTES.');
}
