import { createHash } from 'node:crypto';
import { foldUserId } from '@assent/event-schema';

const PLAIN = /^[!-@[-~]*$/;

/** `foldUserId` as it is stored and indexed, which is why neither may ever change. */
export function foldId(id: string): string {
  if (PLAIN.test(id)) return id;
  const folded = foldUserId(id);
  // One character can unfold into eighteen, which would outgrow the index.
  return Buffer.byteLength(folded) > 2048 ? createHash('sha256').update(folded).digest('hex') : folded;
}

/** Derived, so that someone who is erased and comes back finds their place in each subscriber's queue. */
export function userKeyOf(organizationId: string, id: string): string {
  return createHash('sha256').update(`${organizationId} ${id}`).digest('hex').slice(0, 32);
}

/** The keys that a new user with one of these IDs could get, however IDs are matched by then. */
export function userKeysOf(organizationId: string, ids: (string | null | undefined)[]): string[] {
  const forms = ids.flatMap((id) => (id == null ? [] : [id, foldId(id)]));
  return [...new Set(forms)].map((id) => userKeyOf(organizationId, id));
}
