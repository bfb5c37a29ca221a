import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { DICTIONARY } from './dictionary.rules';

/** A body's first byte: deflate, with the dictionary. */
const FORMAT = Buffer.of(1);
/** Setting up zlib's tables costs more than packing a small change, so those get small ones. */
const SMALL = { upToBytes: 6000, options: { windowBits: 13, memLevel: 5, chunkSize: 2048 } };
/** The largest message that NATS can be set to carry. Only a damaged body inflates to more. */
const MAX_CHANGE_BYTES = 64 * 1024 * 1024;

/** A delivery's change, in either of the forms in which a row may hold it. */
export interface StoredChange {
  body: Buffer | null;
  payload?: string;
}

export function packBody(payload: string): Buffer {
  const options = payload.length <= SMALL.upToBytes ? SMALL.options : undefined;
  return Buffer.concat([FORMAT, deflateRawSync(payload, { ...options, dictionary: DICTIONARY })]);
}

/** The change as JSON, or `undefined` if it was wiped or is damaged. */
export function payloadOf({ body, payload }: StoredChange): string | undefined {
  if (!body) return payload || undefined;
  if (body[0] !== FORMAT[0]) return undefined;
  try {
    // Under 4 KB, the output comes from Node's pool and is not allocated afresh.
    const chunkSize = body.length < 1000 ? 4000 : 32_768;
    return inflateRawSync(body.subarray(1), {
      dictionary: DICTIONARY,
      chunkSize,
      maxOutputLength: MAX_CHANGE_BYTES,
    }).toString();
  } catch {
    return undefined;
  }
}
