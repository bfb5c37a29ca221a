export const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** Engines limit how many arguments one call may have. */
const CHARACTERS_PER_CALL = 8192;

/** Packs bits, most significant first, straight into the six-bit values of base64 characters. */
export class BitWriter {
  position = 0;
  private readonly sextets: number[];

  /** Didomi pads with zeros to a multiple of 24 bits, so the text never needs an `=`. */
  constructor(totalBits: number) {
    this.sextets = new Array<number>(Math.ceil(totalBits / 24) * 4).fill(0);
  }

  /** Appends a value of at most 24 bits. */
  write(value: number, bits: number): void {
    let index = (this.position / 6) | 0;
    let left = (this.position % 6) + bits;
    while (left > 6) this.sextets[index++]! |= (value >> (left -= 6)) & 63;
    this.sextets[index]! |= (value << (6 - left)) & 63;
    this.position += bits;
  }

  /** Sets one bit without moving, for fields that are mostly zeros. */
  set(position: number): void {
    this.sextets[(position / 6) | 0]! |= 32 >> (position % 6);
  }

  finish(): string {
    let text = '';
    for (let start = 0; start < this.sextets.length; start += CHARACTERS_PER_CALL) {
      const codes = this.sextets.slice(start, start + CHARACTERS_PER_CALL);
      for (let i = 0; i < codes.length; i++) codes[i] = ALPHABET.charCodeAt(codes[i]!);
      text += String.fromCharCode(...codes);
    }
    return text;
  }
}
