import { lookalike } from './spelling';

const COMMON = ['gdpr', 'cpra', 'ccpa', 'vcdpa', 'ctdpa', 'ucpa', 'lgpd', 'pipeda'];

/** Privacy laws have much alike names. These are real, though each is one letter from a common one. */
const REAL = new Set([...COMMON, 'cpa', 'cdpa', 'icdpa', 'kcdpa', 'mcdpa', 'ocpa', 'tcpa', 'cppa', 'ndpr']);

/** What the GDPR is called in other languages. */
const TRANSLATIONS = new Set(['rgpd', 'dsgvo', 'ds-gvo', 'avg', 'rodo']);

/** Any ID is a regulation, so a refusal under `gpdr` is stored, and leaves the grant under `gdpr` standing. */
export function isMisspeltRegulation(regulation: string): boolean {
  return !REAL.has(regulation) && (TRANSLATIONS.has(regulation) || lookalike(regulation, COMMON) !== undefined);
}
