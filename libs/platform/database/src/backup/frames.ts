// A backup file is a gzip stream of frames: four bytes of length, and so many bytes. This format is stored: never change it.
import { SetupError } from '@assent/errors';

const LENGTH_BYTES = 4;
/** Far more than a piece that PostgreSQL sends, or than a list of all tables. */
const MAX_FRAME_BYTES = 256 * 1024 * 1024;

export const notABackup = (): SetupError =>
  new SetupError('The file is damaged or cut off, or "assent backup" did not make it.');

export function framed(bytes: Buffer): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(bytes.length);
  return Buffer.concat([length, bytes]);
}

export async function* framesIn(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest = Buffer.alloc(0);
  try {
    for await (const piece of pieces) {
      rest = Buffer.concat([rest, piece]);
      while (rest.length >= LENGTH_BYTES) {
        const end = LENGTH_BYTES + rest.readUInt32BE();
        if (end > MAX_FRAME_BYTES) throw notABackup();
        if (rest.length < end) break;
        yield rest.subarray(LENGTH_BYTES, end);
        rest = rest.subarray(end);
      }
    }
  } catch (error) {
    throw String((error as NodeJS.ErrnoException).code).startsWith('Z_') ? notABackup() : error;
  }
  if (rest.length > 0) throw notABackup();
}
