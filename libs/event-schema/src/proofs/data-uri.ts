import { AssentError, invalidField } from '@assent/errors';
import { FILE_TYPES, UNNAMED_TYPE, isPageOrProgram } from './file-types';
import { MAX_PROOF_CHARACTERS } from './proof';

/** 255 KB as base64, which fits a message on the bus. A file's ID is a hash of its chunks: never change this. */
export const CHUNK_CHARACTERS = 348_160;

const MAX_HEADER_LENGTH = 1024;
/** A PDF may have a kilobyte of anything before its signature. */
const SNIFFED_CHARACTERS = 1376;
const NOT_A_DATA_URI = 'must be a base64 data URI, such as data:application/pdf;base64,JVBERi0xLjQK';
const NOT_BASE64 = 'is not valid base64';
const TAKEN_TYPES = `must be a PDF, PNG, JPG, GIF, DOC, DOCX or MSG file, with its media type (${[...FILE_TYPES.keys()]
  .filter((type) => type !== UNNAMED_TYPE)
  .join(', ')})`;

export interface FileKind {
  mediaType: string;
  extension: string;
  /** The content does not begin as that type does. */
  isMismatched: boolean;
}

export function proofsTooLarge(): AssentError {
  return new AssentError('PayloadTooLarge', 'The proofs exceed the limit of 15 MB as base64.');
}

/** Checks a data URI as it arrives in pieces, and cuts its base64 into chunks. It never holds more than one. */
export class DataUriReader {
  /** Of base64, so far. */
  characters = 0;
  private header = '';
  private mediaType?: string;
  private held = '';
  private isPadded = false;
  private found?: FileKind;

  /** `field` is where the URI stands, for error messages. */
  constructor(private readonly field: string) {}

  /** Known from the first chunk on. */
  get kind(): FileKind {
    return this.found as FileKind;
  }

  /** Gives the chunks that this piece completes. */
  read(piece: string): string[] {
    const base64 = this.clean(this.mediaType === undefined ? this.readHeader(piece) : piece);
    this.characters += base64.length;
    if (this.characters > MAX_PROOF_CHARACTERS) throw proofsTooLarge();

    const chunks: string[] = [];
    for (this.held += base64; this.held.length > CHUNK_CHARACTERS; this.held = this.held.slice(CHUNK_CHARACTERS)) {
      chunks.push(this.sniffed(this.held.slice(0, CHUNK_CHARACTERS)));
    }
    return chunks;
  }

  /** Gives the last chunk. */
  end(): string {
    if (this.mediaType === undefined) throw invalidField(this.field, NOT_A_DATA_URI);
    if (this.characters === 0) throw invalidField(this.field, 'is an empty file');
    if (this.characters % 4 === 1) throw invalidField(this.field, NOT_BASE64);
    return this.sniffed(this.held);
  }

  /** Gives what follows the header. */
  private readHeader(piece: string): string {
    const text = this.header + piece;
    const comma = text.slice(0, MAX_HEADER_LENGTH).indexOf(',');
    if (comma < 0) {
      if (text.length >= MAX_HEADER_LENGTH) throw invalidField(this.field, NOT_A_DATA_URI);
      this.header = text;
      return '';
    }
    const [first = '', ...parameters] = text.slice(0, comma).toLowerCase().split(';');
    if (!first.trim().startsWith('data:') || parameters.at(-1)?.trim() !== 'base64')
      throw invalidField(this.field, NOT_A_DATA_URI);
    this.mediaType = first.trim().slice('data:'.length).trim();
    if (!FILE_TYPES.has(this.mediaType)) throw invalidField(this.field, TAKEN_TYPES);
    return text.slice(comma + 1);
  }

  /** Line breaks, the URL-safe alphabet and missing padding are all taken. A space may have been a `+`, and is not. */
  private clean(text: string): string {
    if (!this.isPadded && !/[^A-Za-z0-9+/]/.test(text)) return text;
    const joined = text
      .replace(/[\r\n]/g, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/');
    const end = this.isPadded ? 0 : joined.search(/[^A-Za-z0-9+/]/);
    if (end < 0) return joined;
    if (!/^={0,2}$/.test(joined.slice(end))) throw invalidField(this.field, NOT_BASE64);
    this.isPadded = true;
    return joined.slice(0, end);
  }

  private sniffed(chunk: string): string {
    if (this.found) return chunk;
    const mediaType = this.mediaType as string;
    const { extension, signature } = FILE_TYPES.get(mediaType) as { extension: string; signature: RegExp };
    const start = atob(chunk.slice(0, SNIFFED_CHARACTERS));
    if (isPageOrProgram(start)) throw invalidField(this.field, `holds a web page or a program, not ${mediaType}`);
    const isMismatched = !signature.test(start);
    if (isMismatched && mediaType === UNNAMED_TYPE) throw invalidField(this.field, TAKEN_TYPES);
    this.found = { mediaType, extension, isMismatched };
    return chunk;
  }
}
