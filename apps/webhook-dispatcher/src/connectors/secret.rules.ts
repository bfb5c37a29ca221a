import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

export const newSecret = (): string => randomBytes(24).toString('base64url');

export const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex');

/** It takes as long for any guess. */
export const isSameSecret = (given: string | undefined, known: string): boolean =>
  given !== undefined && timingSafeEqual(Buffer.from(hashOf(given)), Buffer.from(hashOf(known)));
