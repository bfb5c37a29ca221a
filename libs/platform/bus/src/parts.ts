import { type Msg, headers } from 'nats';

/** On each message of a reply that comes in parts: how many more follow. */
const PARTS_LEFT = 'Assent-Parts-Left';
const HEADER_ROOM = 1024;

/** What is stored can always be read: a reply past the server's limit goes in parts. */
export function respondInParts(request: Msg, packet: Buffer, maxPayload: number): void {
  if (packet.length <= maxPayload) return void request.respond(packet);
  const size = maxPayload - HEADER_ROOM;
  const count = Math.ceil(packet.length / size);
  for (let index = 0; index < count; index++) {
    const marks = headers();
    marks.set(PARTS_LEFT, String(count - index - 1));
    request.respond(packet.subarray(index * size, (index + 1) * size), { headers: marks });
  }
}

/** Joins the messages of one reply. */
export class PartJoiner {
  private readonly parts: Uint8Array[] = [];
  private left?: number;

  /** Gives the reply once it is whole. Throws if a part in between was lost. */
  add({ data, headers: marks }: Pick<Msg, 'data' | 'headers'>): Uint8Array | undefined {
    if (!marks?.has(PARTS_LEFT)) return data;
    const left = Number(marks.get(PARTS_LEFT));
    if (this.left !== undefined && left !== this.left - 1) throw new Error('A part of the reply was lost');
    this.left = left;
    this.parts.push(data);
    return left === 0 ? Buffer.concat(this.parts.splice(0)) : undefined;
  }
}
