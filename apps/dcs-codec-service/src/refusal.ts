import { DCSError } from '@assent/dcs';
import { AssentError } from '@assent/errors';

/** Runs the codec on a caller's input. What it rejects becomes a 400 that keeps the kind, the field and the bit. */
export function refusingBadInput<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DCSError)) throw error;
    const place = error.offset === undefined ? '' : ` at bit ${error.offset}`;
    throw new AssentError('BadRequest', error.message, { [error.field]: `${error.kind}${place}` });
  }
}
