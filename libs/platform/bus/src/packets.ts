import type { RequestContext, WarningCode } from '@assent/contracts';
import type { ErrorBody } from '@assent/errors';

/** The `data` of a request, inside the packet of Nest's NATS transport. */
export interface Envelope<Request = unknown> {
  request: Request;
  context: RequestContext;
}

/** A handler's result that is JSON already, and is sent as it is. */
export class Json<Value> {
  /** Never set. It ties the text to the type that it holds. */
  declare readonly value?: Value;

  constructor(readonly text: string) {}
}

export interface Outcome {
  response?: unknown;
  err?: ErrorBody;
  warnings?: WarningCode[];
}

/** An `Outcome` as its caller gets it. `json` is the response, and is missing if the handler gave nothing. */
export type Reply = Omit<Outcome, 'response'> & { json?: Buffer };

const RESPONSE = ',"response":';

/** The same bytes, not a copy. */
export const bufferOf = (data: Uint8Array): Buffer => Buffer.from(data.buffer, data.byteOffset, data.byteLength);

/** Gives `undefined` for a message that is no request. */
export function readRequest(data: Uint8Array): ({ id: string } & Partial<Envelope>) | undefined {
  try {
    const packet = JSON.parse(bufferOf(data).toString()) as { id: string; data?: Envelope | null };
    return packet.data ? { id: packet.id, request: packet.data.request, context: packet.data.context } : undefined;
  } catch {
    return undefined;
  }
}

/** `response` comes last, so that `readReply` can cut it out. */
export function writeReply(id: string, { response, err, warnings }: Outcome): Buffer {
  const head = JSON.stringify({ id, isDisposed: true, err, warnings });
  if (response === undefined) return Buffer.from(head);
  const json = response instanceof Json ? response.text : JSON.stringify(response);
  return Buffer.from(`${head.slice(0, -1)}${RESPONSE}${json}}`);
}

/**
 * Leaves the response unparsed, so that the gateway can pass it on as bytes. Parsing a wide user and writing them out
 * again would add a fifth to the read, and a receipt of 32 MB would take several times that of the heap.
 */
export function readReply(data: Uint8Array): Reply {
  const packet = bufferOf(data);
  const at = packet.indexOf(RESPONSE);
  const head = at < 0 ? undefined : packet.toString('utf8', 0, at);
  // An error's own fields may have any name, "response" included.
  const hasResponse = head !== undefined && !head.includes('"err":');
  const { err, warnings } = JSON.parse(hasResponse ? `${head}}` : packet.toString()) as Outcome;
  return { err, warnings, json: hasResponse ? packet.subarray(at + RESPONSE.length, -1) : undefined };
}
