import { setFlagsFromString } from 'node:v8';

/**
 * Keeps a batch's garbage young. That is worth a sixth of the writes a second, and without it they fall below the
 * benchmark's floor. Node does not take the flag in NODE_OPTIONS, so a deployment could not set it.
 */
export function tuneMemory(): void {
  // V8 would learn that a batch's objects live long, and make them in the old generation. There they keep all that they
  // point to alive after the batch has ended.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Small buffers are cut from this pool. Each write would nearly use up one of the usual 8 KB.
  Buffer.poolSize = 64 * 1024;
}
