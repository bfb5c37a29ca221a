import { type ApiError, ErrorCode, type Msg, type MsgHdrs, type NatsConnection, NatsError, type PubAck } from 'nats';
import { Inbox } from '../inbox';
import { nextWrite } from '../next-write';

const TIMEOUT_MS = 2000;
const NO_RESPONDERS = 503;

export type StreamAnswer = PubAck & { error?: ApiError };

/** Publishes to JetStream, which is a plain request that the stream answers. `Inbox` says why the client does not. */
export class StreamWriter {
  private readonly inbox: Inbox;

  constructor(private readonly connection: NatsConnection) {
    this.inbox = new Inbox(connection);
  }

  async publish(subject: string, data: Uint8Array, headers: MsgHdrs): Promise<StreamAnswer> {
    await nextWrite();
    let settle: (outcome: Msg | undefined) => void;
    const answered = new Promise<Msg | undefined>((resolve) => (settle = resolve));
    const replies = this.inbox.open((answer) => settle(answer));
    const timer = setTimeout(() => settle(undefined), TIMEOUT_MS);
    try {
      this.connection.publish(subject, data, { reply: replies.subject, headers });
      const answer = await answered;
      if (!answer) throw NatsError.errorForCode(ErrorCode.Timeout);
      if (answer.headers?.code === NO_RESPONDERS) throw NatsError.errorForCode(ErrorCode.NoResponders);
      return answer.json<StreamAnswer>();
    } finally {
      clearTimeout(timer);
      replies.close();
    }
  }
}
