import { type KeyObject, sign } from 'node:crypto';
import type { Receipt } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { canonicalJson } from '@assent/validation';
import { RECEIPT_SCHEMA } from './verify-receipt.rules';

export const MAX_RECEIPT = { entries: 10_000, bytes: 32 * 1024 * 1024 };

/** For the fields that are not lists. */
const RESERVED_BYTES = 16 * 1024;

type List = 'choices' | 'entries' | 'wording';

export class ReceiptTooLarge extends AssentError {
  constructor() {
    super('Conflict', `A receipt holds at most ${MAX_RECEIPT.entries} entries and 32 MB. Read the history instead.`);
  }
}

/**
 * Writes a receipt as the very JSON that `signedTextOf` gives, one item at a time and outside the heap. As objects, a
 * text to sign and a text to send, 32 MB would take several times that.
 */
export class ReceiptFile {
  private readonly lists: Record<List, Buffer[]> = { choices: [], entries: [], wording: [] };
  private bytes = RESERVED_BYTES;

  constructor(
    private readonly maxBytes: number,
    private readonly purposeIds: Receipt['purpose_ids'],
  ) {
    this.bytes += Buffer.byteLength(canonicalJson(purposeIds));
  }

  /** Gives `false` if there is no room for the item. */
  add<Name extends List>(list: Name, item: Receipt[Name][number]): boolean {
    const piece = Buffer.from((this.lists[list].length > 0 ? ',' : '') + canonicalJson(item));
    if (this.bytes + piece.length > this.maxBytes) return false;
    this.bytes += piece.length;
    this.lists[list].push(piece);
    return true;
  }

  sign(rest: Omit<Receipt, List | 'purpose_ids' | 'signature'>, key: KeyObject): string {
    const fields: Record<string, unknown> = { ...rest, purpose_ids: this.purposeIds, ...this.lists };
    const names = Object.keys(fields).filter((name) => fields[name] !== undefined);
    const pieces = names.sort().flatMap((name, index) => {
      const value =
        name in this.lists ? ['[', ...this.lists[name as List], ']'] : [canonicalJson(fields[name] as object)];
      return [`${index === 0 ? '{' : ','}"${name}":`, ...value];
    });
    const joined = (...around: [string, string]): Buffer =>
      Buffer.concat(
        [around[0], ...pieces, around[1]].map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece)),
      );
    const signature = sign(null, joined(`${RECEIPT_SCHEMA}\n`, '}\n'), key).toString('base64');
    return joined('', `,"signature":"${signature}"}`).toString();
  }
}
