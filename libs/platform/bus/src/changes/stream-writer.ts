import { type ApiError, ErrorCode, type Msg, type MsgHdrs, type NatsConnection, NatsError, type PubAck } from 'nats';
import { Inbox } from '../inbox';

const TIMEOUT_MS = 2000;
const NO_RESPONDERS = 503;

export type StreamAnswer = PubAck & { error?: ApiError };

export interface StreamMessage {
  subject: string;
  data: Uint8Array;
  headers: MsgHdrs;
}

function answerIn(reply: Msg): StreamAnswer | Error {
  try {
    if (reply.headers?.code === NO_RESPONDERS) return NatsError.errorForCode(ErrorCode.NoResponders);
    return reply.json<StreamAnswer>();
  } catch (error) {
    return error as Error;
  }
}

/** Publishes to JetStream, which is a plain request that the stream answers. `Inbox` says why the client does not. */
export class StreamWriter {
  private readonly inbox: Inbox;

  constructor(private readonly connection: NatsConnection) {
    this.inbox = new Inbox(connection);
  }

  /**
   * Sends a message for each item, and gives what became of each. A message is made only as it leaves, so that the
   * wait for the answers holds none of them in memory.
   */
  async publishAll<Item>(items: Item[], messageOf: (item: Item) => StreamMessage): Promise<(StreamAnswer | Error)[]> {
    if (items.length === 0) return [];
    const answers: (StreamAnswer | Error)[] = [];
    const closers: (() => void)[] = [];
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      let unanswered = items.length;
      const settle = (index: number, answer: StreamAnswer | Error): void => {
        if (answers[index]) return;
        answers[index] = answer;
        if (--unanswered === 0) resolve();
      };
      items.forEach((item, index) => {
        const { subject: reply, close } = this.inbox.open((message) => settle(index, answerIn(message)));
        closers.push(close);
        try {
          const { subject, data, headers } = messageOf(item);
          this.connection.publish(subject, data, { reply, headers });
        } catch (error) {
          settle(index, error as Error);
        }
      });
      timer = setTimeout(resolve, TIMEOUT_MS);
    });
    clearTimeout(timer);
    for (const close of closers) close();
    return items.map((_, index) => answers[index] ?? NatsError.errorForCode(ErrorCode.Timeout));
  }
}
