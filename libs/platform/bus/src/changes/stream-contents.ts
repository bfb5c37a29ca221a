import type { ChangeEnvelope } from '@assent/contracts';
import type { JsMsg, StreamInfo } from 'nats';
import type { Bus } from '../bus';
import { FACTS_HEADER, envelopeOf, findStream, generationOf, streamManager } from './change-stream';

const PULL = { max_messages: 100, expires: 2000 };

export interface StreamedChange {
  envelope: ChangeEnvelope;
  payload: string;
  facts?: string;
}

export interface StreamContents {
  generation: string;
  firstSequence: number;
  lastSequence: number;
  /** When it took its last message. */
  lastAt: Date;
  /** In order, up to `lastSequence`, without the messages that Assent did not write. */
  changes(): AsyncGenerator<StreamedChange>;
}

/** In order, up to the last that the stream had when it was looked up. */
export async function* messagesOf(bus: Bus, { config, state }: StreamInfo): AsyncGenerator<JsMsg> {
  // With no name, this is an ordered consumer: it notices a lost message, and asks for it again.
  const consumer = await bus.connection.jetstream().consumers.get(config.name);
  for (let pending = state.messages; pending > 0;) {
    const pulled = [];
    const max_messages = Math.min(pending, PULL.max_messages);
    for await (const message of await consumer.fetch({ ...PULL, max_messages })) pulled.push(message);
    pending = pulled.at(-1)?.info.pending ?? (await consumer.info()).num_pending;
    for (const message of pulled) {
      if (message.seq > state.last_seq) return;
      yield message;
    }
  }
}

/** All that the stream holds at this moment, or `undefined` if there is no stream. */
export async function streamContents(bus: Bus): Promise<StreamContents | undefined> {
  const stream = await findStream(await streamManager(bus));
  if (!stream) return undefined;
  const messages = (): AsyncIterable<JsMsg> => messagesOf(bus, stream);

  async function* changes(): AsyncGenerator<StreamedChange> {
    for await (const message of messages()) {
      const envelope = envelopeOf(message);
      if (envelope)
        yield { envelope, payload: message.string(), facts: message.headers?.get(FACTS_HEADER) || undefined };
    }
  }
  const { first_seq: firstSequence, last_seq: lastSequence } = stream.state;
  return {
    generation: generationOf(stream),
    firstSequence,
    lastSequence,
    lastAt: new Date(stream.state.last_ts),
    changes,
  };
}
