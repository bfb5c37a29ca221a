import { createHash } from 'node:crypto';
import { AssentError } from '@assent/errors';
import { canonicalJson } from '@assent/validation';
import type { RequestContext } from './call';
import { WORDING_FIELDS } from './catalogue/purposes';

/**
 * Fields that Assent changes by itself or shows only once, and those that look different from one request to
 * the next, as under `$translations`. Whatever has one of those has an `updated_at`, which tells of its change.
 */
const UNTAGGED = ['has_catalogue', 'numeric_id', 'waiting_until', 'signing_secret', 'url', ...WORDING_FIELDS];

/** The `ETag` of something that staff edit, as the API shows it. */
export function etagOf(shown: object): string {
  const tagged = Object.entries(shown).filter(([field]) => !UNTAGGED.includes(field));
  // Through JSON, so that it is the same on both sides of the bus.
  const json = canonicalJson(JSON.parse(JSON.stringify(Object.fromEntries(tagged))) as object);
  return `"${createHash('sha256').update(json).digest('base64url').slice(0, 22)}"`;
}

/**
 * Call it under the lock of the change. Only a request's context can have an `If-Match`. A weak tag counts, since a
 * proxy that compresses makes ours weak.
 */
export function assertUnchanged(by: Pick<RequestContext, 'ifMatch'> | string | undefined, shown: object): void {
  const ifMatch = typeof by === 'object' ? by.ifMatch : undefined;
  const tags = ifMatch?.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
  if (!tags || tags.includes('*') || tags.includes(etagOf(shown))) return;
  throw new AssentError('PreconditionFailed', 'It has changed since the ETag in If-Match was read. Read it again.');
}
