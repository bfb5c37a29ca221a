import type { WarningCode } from '@assent/contracts';
import { AssentError, type ErrorBody } from '@assent/errors';
import { type Msg, MsgHdrsImpl } from 'nats';

/** On each message of a reply that came in parts: how many more follow. */
export const PARTS_LEFT = 'Assent-Parts-Left';

const HEADER_ROOM = 1024;
const RESPONSE = ',"response":';

/** The same bytes, not a copy. */
const bufferOf = (data: Uint8Array): Buffer => Buffer.from(data.buffer, data.byteOffset, data.byteLength);

export const textOf = (data: Uint8Array): string => bufferOf(data).toString();

/** A reply that is JSON already, and is sent as it is. */
export class Json<Value> {
  /** Never set. It ties the text to the type that it holds. */
  declare readonly value?: Value;

  constructor(readonly text: string) {}
}

export class WarnedReply {
  constructor(
    readonly reply: unknown,
    readonly warnings: WarningCode[],
  ) {}
}

/** The packet of Nest's transport. `response` comes last, so that `readReply` can cut it out unparsed. */
export function writeReply(id: string, result: unknown, err?: ErrorBody): Buffer {
  const [reply, warnings] = result instanceof WarnedReply ? [result.reply, result.warnings] : [result];
  const head = JSON.stringify({ id, isDisposed: true, err, warnings });
  if (reply === undefined) return Buffer.from(head);
  return Buffer.from(`${head.slice(0, -1)}${RESPONSE}${reply instanceof Json ? reply.text : JSON.stringify(reply)}}`);
}

/** Throws the handler's error. `json` is missing if the handler gave nothing. */
export function readReply(data: Uint8Array): { json?: Buffer; warnings?: WarningCode[] } {
  const packet = bufferOf(data);
  const at = packet.indexOf(RESPONSE);
  const head = at < 0 ? undefined : packet.toString('utf8', 0, at);
  // An error's own fields may have any name, "response" included.
  const hasResponse = head !== undefined && !head.includes('"err":');
  const { err, warnings } = JSON.parse(hasResponse ? `${head}}` : packet.toString()) as {
    err?: ErrorBody;
    warnings?: WarningCode[];
  };
  if (err) throw AssentError.fromBody(err);
  return { json: hasResponse ? packet.subarray(at + RESPONSE.length, -1) : undefined, warnings };
}

/** What is stored can always be read: a reply past the server's limit goes in parts, which `Requester` joins. */
export function sendReply(request: Msg, packet: Buffer, maxPayload: number): void {
  if (packet.length <= maxPayload) return void request.respond(packet);
  const size = maxPayload - HEADER_ROOM;
  const count = Math.ceil(packet.length / size);
  for (let index = 0; index < count; index++) {
    const headers = MsgHdrsImpl.fromRecord({ [PARTS_LEFT]: [String(count - index - 1)] });
    request.respond(packet.subarray(index * size, (index + 1) * size), { headers });
  }
}
