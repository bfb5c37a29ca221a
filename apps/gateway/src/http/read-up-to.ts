import type { Readable } from 'node:stream';
import { AssentError } from '@assent/errors';

/** Nobody reads it, but it keeps a broken connection from being logged as a fault. */
export const hungUp = (): AssentError =>
  new AssentError('BadRequest', 'The connection was closed before the body ended.');

/**
 * Reads to the end, or stops once it has more than `limit` bytes, and leaves the rest. The bytes join `start` in one
 * buffer that grows: a client may send them one at a time, and each chunk that is kept costs hundreds.
 */
export function readUpTo(stream: Readable, limit: number, start: Buffer = Buffer.alloc(0)): Promise<Buffer> {
  let [buffer, length] = [start, start.length];
  if (length > limit || stream.readableEnded) return Promise.resolve(buffer);
  if (stream.destroyed) return Promise.reject(hungUp());

  return new Promise((resolve, reject) => {
    const stop = (): void => void stream.off('data', add).off('end', finish).off('close', fail).pause();
    const fail = (): void => {
      stop();
      reject(hungUp());
    };
    const finish = (): void => {
      stop();
      resolve(buffer.subarray(0, length));
    };
    const add = (chunk: Buffer): void => {
      const needed = length + chunk.length;
      if (length === 0) buffer = chunk;
      else {
        if (needed > buffer.length) buffer = Buffer.concat([buffer], Math.max(needed, Math.min(2 * needed, limit)));
        chunk.copy(buffer, length);
      }
      length = needed;
      if (length > limit) finish();
    };
    stream.on('data', add).on('end', finish).on('close', fail).resume();
  });
}
