import { AssentError, errorMessage } from '@assent/errors';
import { type JsonToken, MAX_BODY_BYTES, depthChangeOf, tokenReader, tokenWriter } from '@assent/validation';
import parser from 'stream-json/parser.js';
import { bodyTooLarge } from '../http/body-parser';

/** A piece of a data URI. `field` is where it stands, such as `proofs[1]`. */
export interface FilePiece {
  field: string;
  /** Stands in the URI's place in the rest of the body. */
  placeholder: string;
  text: string;
  isLast: boolean;
}

const STARTS_VALUE = /^(start(Object|Array|String|Number)|(null|true|false)Value)$/;

/** Takes the files out of a JSON body as it arrives, so that they are never in memory whole. */
export class FileSplitter {
  /** The body so far, with a placeholder for each file. */
  rest = '';
  private restBytes = 0;
  private readonly tokensOf = tokenReader(parser({ packValues: false, packKeys: true }));
  private readonly textOf = tokenWriter();
  private depth = 0;
  /** The top-level field that is being read, and the place in it if it is a list. */
  private key = '';
  private index?: number;
  private file?: FilePiece;
  private files = 0;

  /** `fields` are the top-level fields that hold a file, or a list of files. */
  constructor(private readonly fields: string[]) {}

  /** Takes the next text, or nothing at the end. */
  async read(text?: string): Promise<FilePiece[]> {
    const pieces = this.file ? [(this.file = { ...this.file, text: '' })] : [];
    try {
      for await (const token of this.tokensOf(text)) {
        if (!this.file) this.readRest(token, pieces);
        else if (token.name === 'stringChunk') this.file.text += token.value;
        else [this.file.isLast, this.file] = [true, undefined];
      }
    } catch (error) {
      if (error instanceof AssentError) throw error;
      throw new AssentError('BadRequest', `The body is not valid JSON: ${errorMessage(error)}`);
    }
    return pieces;
  }

  private readRest(token: JsonToken, pieces: FilePiece[]): void {
    const { depth, key } = this;
    const isItem = depth === 2 && this.index !== undefined && STARTS_VALUE.test(token.name);
    if (isItem) (this.index as number)++;
    if (depth === 1 && token.name === 'keyValue') this.key = token.value as string;
    if (depth === 1) this.index = token.name === 'startArray' ? -1 : undefined;
    this.depth += depthChangeOf(token);
    this.keep(token);
    if (token.name !== 'startString' || !this.fields.includes(key) || !(depth === 1 || isItem)) return;

    const placeholder = `upload:${this.files++}`;
    pieces.push((this.file = { field: isItem ? `${key}[${this.index}]` : key, placeholder, text: '', isLast: false }));
    this.keep({ name: 'stringChunk', value: placeholder });
    this.keep({ name: 'endString' });
  }

  private keep(token: JsonToken): void {
    const text = this.textOf(token);
    this.rest += text;
    if ((this.restBytes += Buffer.byteLength(text)) > MAX_BODY_BYTES) throw bodyTooLarge();
  }
}
