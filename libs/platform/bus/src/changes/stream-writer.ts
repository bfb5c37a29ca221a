import { type ApiError, ErrorCode, type Msg, type MsgHdrs, type NatsConnection, NatsError, type PubAck, createInbox } from 'nats';
import { nextWrite } from '../next-write';

const TIMEOUT_MS = 2000;
const NO_RESPONDERS = 503;

export type StreamAnswer = PubAck & { error?: ApiError };

/**
 * Publishes to JetStream, which is a plain request that the stream answers. The client's own `publish` builds an unused
 * error with its stack trace for each message, and mostly makes a system call for each. A write has two messages.
 */
export class StreamWriter {
  private readonly inbox = createInbox();
  private readonly waiting = new Map<string, (answer: Msg) => void>();
  private sent = 0;

  constructor(private readonly connection: NatsConnection) {
    connection.subscribe(`${this.inbox}.*`, {
      callback: (error, answer) => {
        if (!error) this.waiting.get(answer.subject)?.(answer);
      },
    });
  }

  async publish(subject: string, data: Uint8Array, headers: MsgHdrs): Promise<StreamAnswer> {
    const reply = `${this.inbox}.${this.sent++}`;
    let timer: NodeJS.Timeout | undefined;
    await nextWrite();
    try {
      const answer = await new Promise<Msg>((resolve, reject) => {
        this.waiting.set(reply, resolve);
        timer = setTimeout(() => reject(NatsError.errorForCode(ErrorCode.Timeout)), TIMEOUT_MS);
        this.connection.publish(subject, data, { reply, headers });
      });
      if (answer.headers?.code === NO_RESPONDERS) throw NatsError.errorForCode(ErrorCode.NoResponders);
      return answer.json<StreamAnswer>();
    } finally {
      clearTimeout(timer);
      this.waiting.delete(reply);
    }
  }
}
