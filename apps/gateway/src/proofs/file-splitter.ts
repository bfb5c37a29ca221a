import { AssentError, invalidField } from '@assent/errors';
import { MAX_BODY_BYTES } from '@assent/validation';
import { bodyTooLarge } from '../http/read-bodies';

/** A piece of a data URI. `field` is where it stands, such as `proofs[1]`. */
export interface FilePiece {
  field: string;
  /** Stands in the URI's place in the rest of the body. */
  placeholder: string;
  text: string;
  isLast: boolean;
}

/**
 * Takes the files out of a JSON body as it arrives, so that they are never in memory whole. It checks no syntax: the
 * rest is parsed like any other body. Bytes go in and come out as Latin-1, which leaves UTF-8 as it is.
 */
export class FileSplitter {
  private kept = '';
  /** The brackets that are open. */
  private readonly open: string[] = [];
  private key = '';
  private isValue = false;
  private index = 0;
  private string?: { start: number; isEscaped: boolean };
  private file?: Pick<FilePiece, 'field' | 'placeholder'>;
  /** An escape in a file that the last piece cut in two. */
  private unread = '';
  private files = 0;

  /** `fields` are the top-level fields that hold a file, or a list of files. */
  constructor(private readonly fields: string[]) {}

  read(bytes: Buffer): FilePiece[] {
    const text = this.unread + bytes.toString('latin1');
    const pieces: FilePiece[] = [];
    this.unread = '';
    for (let at = 0; at < text.length;) {
      at = this.file ? this.readFile(this.file, text, at, pieces) : this.readRest(text, at);
    }
    return pieces;
  }

  /** The body, with a placeholder for each file. */
  end(): Buffer {
    if (this.file) throw new AssentError('BadRequest', `The body is not valid JSON: it ends in ${this.file.field}`);
    return Buffer.from(this.kept, 'latin1');
  }

  /** Reads up to the start of a file, and gives where it stopped. */
  private readRest(text: string, from: number): number {
    let at = from;
    while (at < text.length && !this.file) {
      const character = text[at++] as string;
      this.kept += character;
      if (this.kept.length > MAX_BODY_BYTES) throw bodyTooLarge();
      if (this.string) this.readInString(this.string, character);
      else this.readBetweenStrings(character);
    }
    return at;
  }

  private readInString(string: { start: number; isEscaped: boolean }, character: string): void {
    if (string.isEscaped || character !== '"') {
      string.isEscaped = !string.isEscaped && character === '\\';
      return;
    }
    if (this.open.length === 1 && !this.isValue && this.kept.length - string.start < 16)
      this.key = this.kept.slice(string.start, -1);
    this.string = undefined;
  }

  private readBetweenStrings(character: string): void {
    const { open } = this;
    if (character === '"') return this.beginString();
    if (character === '{' || character === '[') open.push(character);
    else if (character === '}' || character === ']') open.pop();
    else if (character === ':' && open.length === 1) [this.isValue, this.index] = [true, 0];
    else if (character === ',' && open.length === 1) [this.isValue, this.key] = [false, ''];
    else if (character === ',' && open.length === 2) this.index++;
  }

  private beginString(): void {
    const { open, key } = this;
    const isInList = open.length === 2 && open[1] === '[';
    if (!this.isValue || !this.fields.includes(key) || (open.length !== 1 && !isInList)) {
      this.string = { start: this.kept.length, isEscaped: false };
      return;
    }
    this.file = { field: isInList ? `${key}[${this.index}]` : key, placeholder: `upload:${this.files++}` };
    this.kept += `${this.file.placeholder}"`;
  }

  private readFile(file: NonNullable<typeof this.file>, text: string, from: number, pieces: FilePiece[]): number {
    let end = text.indexOf('"', from);
    while (end >= 0 && isEscaped(text, end)) end = text.indexOf('"', end + 1);
    const isLast = end >= 0;
    if (isLast) this.file = undefined;
    else {
      const cut = text.lastIndexOf('\\');
      const isCut = cut >= from && text.length - cut < (text[cut + 1] === 'u' ? 6 : 2) && !isEscaped(text, cut);
      end = isCut ? cut : text.length;
      this.unread = text.slice(end);
    }
    pieces.push({ ...file, text: unescaped(text.slice(from, end), file.field), isLast });
    return isLast ? end + 1 : text.length;
  }
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text[at - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** PHP writes each `/` as an escape, and .NET each `+`. */
function unescaped(text: string, field: string): string {
  try {
    return text.includes('\\') ? (JSON.parse(`"${text}"`) as string) : text;
  } catch {
    throw invalidField(field, 'is not a valid JSON string');
  }
}
