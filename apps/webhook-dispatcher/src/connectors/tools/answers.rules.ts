// What tools say, in the same words for all of them.

/** An address, as a tool has it. */
export interface Member {
  address: string;
  /** `pending` waits for its opt-in to be confirmed. `absent` is not on the list. */
  status: 'subscribed' | 'pending' | 'unsubscribed' | 'bounced' | 'complained' | 'absent';
  /** The tool has a record, if only for other lists. */
  exists: boolean;
  /** No earlier than they unsubscribed, by the tool's clock. */
  changedMs?: number;
  /** They are on a blocklist that covers every list. */
  isBlocked?: boolean;
  /** They are blocked, and have nothing to do with this list. */
  isOutsider?: boolean;
  /** They would be mailed again as soon as their block was lifted. */
  lingers?: boolean;
  /** When they opted in, if they have confirmed that to the tool. */
  optedInMs?: number;
}

export interface Bounce {
  address: string;
  reason: 'bounce' | 'complaint';
}

/** What a tool's webhook says. `changed` is not to be trusted further: the tool is asked. */
export interface Notice {
  address: string;
  kind: 'unsubscribed' | 'subscribed' | 'changed' | Bounce['reason'];
  atMs?: number;
}

export const absent = (address: string): Member => ({ address, status: 'absent', exists: false });

export const timeIn = (text: unknown): number | undefined =>
  (typeof text === 'string' && Date.parse(text)) || undefined;

export function jsonIn(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}
