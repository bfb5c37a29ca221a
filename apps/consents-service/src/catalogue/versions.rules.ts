import { createHash } from 'node:crypto';
import { type CataloguePurpose, type PurposeVersion, WORDING_FIELDS, type Wording } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { canonicalJson } from '@assent/validation';

function wordingOf(source: CataloguePurpose | PurposeVersion): Wording {
  return Object.fromEntries(WORDING_FIELDS.flatMap((field) => (source[field] ? [[field, source[field]]] : [])));
}

/** Hashes are stored, and others check them: never change this. */
export function hashOf(source: CataloguePurpose | PurposeVersion): string {
  return createHash('sha256')
    .update(canonicalJson(wordingOf(source)))
    .digest('hex');
}

export interface Revision {
  latest?: PurposeVersion;
  /** The highest number that a choice under any of the purpose's names may hold. None is used twice. */
  lastNumber: number;
  requiresNewConsent?: boolean;
  now: string;
}

/** The version that a purpose needs as it now reads, unless its latest one will do. */
export function nextVersion(purpose: CataloguePurpose, revision: Revision): PurposeVersion | undefined {
  const { latest, lastNumber, requiresNewConsent = false, now } = revision;
  const hash = hashOf(purpose);
  if (latest?.hash === hash && latest.version === lastNumber) {
    // A retry finds its version marked already.
    if (!requiresNewConsent || latest.requires_new_consent) return undefined;
    throw invalidField('requires_new_consent', 'marks a change of wording, but no text changes');
  }
  return {
    purpose_id: purpose.id,
    version: lastNumber + 1,
    created_at: now,
    hash,
    requires_new_consent: requiresNewConsent,
    ...wordingOf(purpose),
  } as PurposeVersion;
}
