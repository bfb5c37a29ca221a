import { createReadStream } from 'node:fs';
import { SetupError, errorCode } from '@assent/errors';
import { type Decoder, createDecoder, encodingOf } from '@assent/validation';

const ZIP_SIGNATURE = 'PK\x03\x04';
/** A string cannot be much longer. */
const MAX_WHOLE_CHARACTERS = 500_000_000;

/** A file's bytes, or those of standard input for `-`. */
export async function* readBytes(path: string, start?: number, end = Infinity): AsyncGenerator<Buffer> {
  try {
    yield* (path === '-' ? process.stdin : createReadStream(path, { start, end: end - 1 })) as AsyncIterable<Buffer>;
  } catch (error) {
    throw new SetupError(`Cannot read ${path} (${errorCode(error)}).`);
  }
}

export interface ReadOptions {
  encoding?: string;
  /** Bad bytes become U+FFFD instead of stopping the read, for callers that name the line. */
  lenient?: boolean;
  onBytes?: (count: number) => void;
}

/** A file's text, piece by piece. A byte-order mark or UTF-16 is recognized; a code page has to be named. */
export async function* readText(
  path: string,
  { encoding, lenient = false, onBytes }: ReadOptions = {},
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  const decode = (bytes?: Buffer): string => {
    try {
      return decoder?.decode(bytes, { stream: bytes !== undefined }) ?? '';
    } catch {
      const advice = 'Save it as UTF-8, or name its encoding, as in --encoding windows-1252.';
      throw new SetupError(`${path} is not valid ${decoder?.encoding.toUpperCase()}. ${advice}`);
    }
  };

  for await (const bytes of readBytes(path)) {
    if (!decoder && bytes.toString('latin1', 0, 4) === ZIP_SIGNATURE) {
      throw new SetupError(`${path} is a workbook or an archive, not text. In Excel, save it as "CSV UTF-8".`);
    }
    decoder ??= createDecoder(encodingOf(bytes, encoding), { fatal: !lenient });
    onBytes?.(bytes.length);
    yield decode(bytes);
  }
  yield decode();
}

export async function readWholeText(path: string, encoding?: string): Promise<string> {
  let text = '';
  for await (const piece of readText(path, { encoding })) {
    text += piece;
    if (text.length > MAX_WHOLE_CHARACTERS) throw new SetupError(`${path} is larger than 500 MB. Split it.`);
  }
  return text;
}
