import { type Msg, type NatsConnection, createInbox } from 'nats';

type Listener = (reply: Msg) => void;

/**
 * One subscription for the replies to many requests. Nest subscribes anew for each request, and the NATS client builds
 * an unused error with its stack trace for each. A write makes three.
 */
export class Inbox {
  private readonly prefix = `${createInbox()}.`;
  /** Not a Map: its outgrown tables hold on to their entries, which would carry every request into the old generation. */
  private readonly listeners = Object.create(null) as Record<string, Listener>;
  private opened = 0;

  constructor(connection: NatsConnection) {
    connection.subscribe(`${this.prefix}*`, {
      callback: (error, reply) => {
        if (!error) this.listeners[reply.subject.slice(this.prefix.length)]?.(reply);
      },
    });
  }

  /** Gives a new subject to ask for replies on. They reach the listener until it is closed. */
  open(listener: Listener): { subject: string; close: () => void } {
    const number = this.opened++;
    this.listeners[number] = listener;
    return { subject: this.prefix + number, close: () => void Reflect.deleteProperty(this.listeners, number) };
  }
}
