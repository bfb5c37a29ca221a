import { basename } from 'node:path';
import { Readable } from 'node:stream';
import type { ImportOptions } from '@assent/contracts';
import { NoSuchColumn, type Row, Table } from '@assent/csv';
import { AssentError, SetupError, errorMessage, isOutage } from '@assent/errors';
import { type Decoder, createDecoder, decodeWith, encodingOf } from '@assent/validation';
import { RandomAccessReader, fromRandomAccessReaderPromise } from 'yauzl';
import { Sheet, UnclearColumn } from './sheet.rules';
import { UnclearFile } from './unclear.rules';

const ZIP_SIGNATURE = 'PK\x03\x04';
const ARCHIVE = { entries: 100, bytes: 1024 ** 3 };
/** macOS adds a hidden twin of each file. */
const CSV_ENTRY = /^(?!__MACOSX)(.*\/)?[^./][^/]*\.(csv|tsv)$/i;

export interface ImportFile {
  name: string;
  /** Without it, the file can be read only once, from its start. */
  size?: number;
  read: (start?: number, end?: number) => AsyncGenerator<Buffer>;
}

export interface OpenSheet {
  sheet: Sheet;
  rows: AsyncIterable<Row>;
}

class FileReader extends RandomAccessReader {
  constructor(private readonly file: ImportFile) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.file.read(start, end), { objectMode: false });
  }
}

async function* textOf(bytes: AsyncIterable<Buffer>, name: string, encoding?: string): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  const decode = (piece?: Buffer): string => {
    try {
      decoder ??= createDecoder(encodingOf(piece ?? Buffer.alloc(0), encoding));
      return decodeWith(decoder, piece, { stream: piece !== undefined });
    } catch (error) {
      const cause = decoder ? `${name} is not valid ${decoder.encoding.toUpperCase()}.` : errorMessage(error);
      throw new UnclearFile(
        cause,
        'encoding',
        'Save it as UTF-8, or name its encoding, as in --encoding windows-1252.',
      );
    }
  };
  for await (const piece of bytes) yield decode(piece);
  yield decode();
}

async function open(
  bytes: AsyncIterable<Buffer>,
  name: string,
  options: ImportOptions,
  isInArchive = false,
): Promise<OpenSheet> {
  const { column, encoding } = options;
  const { table, rows } = await Table.stream(textOf(bytes, name, encoding ?? undefined), column ?? undefined, {
    orAddresses: !column,
  }).catch((error: unknown) => {
    throw error instanceof NoSuchColumn ? new UnclearColumn(error, 'column') : error;
  });
  return { sheet: new Sheet(table, options, name, isInArchive), rows };
}

const notText = ({ name }: ImportFile): SetupError =>
  new SetupError(`${name} is a workbook or an archive, not text. In Excel, save it as "CSV UTF-8".`);

function damaged(error: unknown, { name }: ImportFile): unknown {
  if (error instanceof AssentError || error instanceof SetupError || isOutage(error)) return error;
  return new SetupError(`${name} cannot be unpacked: ${errorMessage(error)}`);
}

async function* unpacked(stream: Readable, file: ImportFile): AsyncGenerator<Buffer> {
  try {
    yield* stream as AsyncIterable<Buffer>;
  } catch (error) {
    throw damaged(error, file);
  }
}

async function* sheetsInArchive(file: ImportFile, options: ImportOptions): AsyncGenerator<OpenSheet> {
  if (file.size === undefined) throw notText(file);
  let bytes = 0;
  try {
    const archive = await fromRandomAccessReaderPromise(new FileReader(file), file.size);
    if (archive.entryCount > ARCHIVE.entries)
      throw new SetupError(`${file.name} holds more than ${ARCHIVE.entries} files.`);
    for await (const entry of archive.eachEntry()) {
      if (!CSV_ENTRY.test(entry.fileName) || entry.uncompressedSize === 0) continue;
      if ((bytes += entry.uncompressedSize) > ARCHIVE.bytes)
        throw new SetupError(`${file.name} unpacks to more than 1 GB.`);
      const stream = await archive.openReadStreamPromise(entry);
      yield await open(unpacked(stream, file), basename(entry.fileName).slice(0, 200), options, true);
    }
  } catch (error) {
    throw damaged(error, file);
  }
  if (bytes === 0) throw notText(file);
}

/** The file itself, or each CSV file in a ZIP archive, such as Mailchimp's. Read each to its end before taking the next. */
export async function* sheetsIn(file: ImportFile, options: ImportOptions): AsyncGenerator<OpenSheet> {
  const pieces = file.read();
  const first = await pieces.next();
  async function* whole(): AsyncGenerator<Buffer> {
    if (!first.done) yield first.value;
    yield* pieces;
  }
  try {
    const isArchive = !first.done && first.value.toString('latin1', 0, 4) === ZIP_SIGNATURE;
    yield* isArchive ? sheetsInArchive(file, options) : [await open(whole(), file.name, options)];
  } finally {
    await pieces.return(undefined);
  }
}
