import { setImmediate as endOfTurn } from 'node:timers/promises';

let next: Promise<void> | undefined;

/**
 * Settles at the end of this turn of the event loop, for all who wait at once. The NATS client writes to its socket as
 * soon as the running task ends, so without this each request and each reply costs a system call of its own.
 */
export function nextWrite(): Promise<void> {
  return (next ??= endOfTurn().then(() => (next = undefined)));
}
