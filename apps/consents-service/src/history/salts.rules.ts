import { randomBytes } from 'node:crypto';

const SALT_BYTES = 32;
/** Asking for random bytes costs far more than the bytes do. */
const DRAWN_AT_ONCE = 512;

let drawn = Buffer.alloc(0);
let used = 0;

export function newSalt(): Buffer {
  if (used === drawn.length) [drawn, used] = [randomBytes(DRAWN_AT_ONCE * SALT_BYTES), 0];
  return drawn.subarray(used, (used += SALT_BYTES));
}
