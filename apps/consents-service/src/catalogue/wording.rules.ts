import type { ConsentEvent, Consents, EventPatch, Purpose } from '@assent/event-schema';
import { LANGUAGE_PATTERN } from '@assent/validation';
import { refusalsFromMs } from '../status/choices.rules';
import type { EventRecord } from '../users/records.rules';
import type { Catalogue } from './catalogue.rules';

/** What the person read when they chose. */
export type Shown = Pick<Purpose, 'version' | 'language'>;

const makesChoice = ({ enabled, enabled_li, values }: Purpose): boolean =>
  enabled !== undefined || enabled_li !== undefined || values !== undefined;

const hasWordingField = ({ version, expires_at, expired }: Purpose): boolean =>
  version !== undefined || expires_at !== undefined || expired !== undefined;

const withoutWordingFields = ({ version, expires_at, expired, ...purpose }: Purpose): Purpose => purpose;

/** Events keep fields that Assent does not know, so a `language` may be anything. */
function languageOf(event: ConsentEvent): string | undefined {
  const { language } = event as { language?: unknown };
  return typeof language === 'string' && LANGUAGE_PATTERN.test(language) ? language : undefined;
}

/**
 * An event's consents with the wording of each choice: the version that the caller names, or else the one in force at
 * `timeOf` it. Where neither is known there is none. It gives the same object if there is nothing to do.
 */
export function withWording(
  event: ConsentEvent,
  catalogue: Catalogue | undefined,
  timeOf: (purpose: Purpose) => number | undefined,
): Consents {
  const { consents } = event;
  if (!consents.purposes || (!catalogue && !consents.purposes.some(hasWordingField))) return consents;

  const purposes = consents.purposes.map((given): Purpose => {
    const claimed = given.version;
    const purpose = hasWordingField(given) ? withoutWordingFields(given) : Object.assign({}, given);
    const atMs = timeOf(given);
    if (atMs === undefined) return claimed == null ? purpose : { ...purpose, version: claimed };

    const inForce = claimed === undefined && makesChoice(given) ? catalogue?.versionAt(given.id, atMs) : undefined;
    const version = claimed != null && catalogue?.hasVersion(given.id, claimed) ? claimed : inForce;
    if (version === undefined) return purpose;
    const language = given.language ?? languageOf(event);
    purpose.version = version;
    if (language !== undefined) purpose.language = language;
    return purpose;
  });
  return Object.assign({}, consents, { purposes });
}

/** When the person chose. A confirmation comes later, and shows no wording. */
export function choiceMsOf(event: ConsentEvent, { id, enabled }: Purpose, effectiveMs: number): number {
  const madeMs = Math.min(Date.parse(event.created_at), effectiveMs);
  return enabled === true ? madeMs : Math.max(madeMs, refusalsFromMs(event, `purposes/${id}`));
}

/** The consents of an edited event. A choice keeps its wording, unless the edit adds it, or is a refusal made just now. */
export function withEditedWording(
  { content: old, effective_at }: EventRecord,
  edited: ConsentEvent,
  patch: EventPatch,
  catalogue: Catalogue | undefined,
): Consents {
  const [before, given] = [shownIn(old.consents), shownIn(patch.consents)];
  const isFresh = (purpose: Purpose): boolean => {
    const earlier = before(purpose.id);
    if (!given(purpose.id)) return false;
    const item = `purposes/${purpose.id}`;
    const isRefusedNow = purpose.enabled !== true && refusalsFromMs(edited, item) > refusalsFromMs(old, item);
    return !earlier || !makesChoice(earlier) || isRefusedNow || given(purpose.id)?.version !== undefined;
  };
  const fresh = new Set(edited.consents.purposes?.filter(isFresh).map(({ id }) => id));
  const purposes = edited.consents.purposes?.map((purpose) =>
    fresh.has(purpose.id) ? { ...purpose, version: given(purpose.id)?.version } : purpose,
  );
  const effectiveMs = effective_at?.getTime() ?? Date.parse(old.updated_at);
  return withWording({ ...edited, consents: { ...edited.consents, purposes } }, catalogue, (purpose) =>
    fresh.has(purpose.id) ? choiceMsOf(edited, purpose, effectiveMs) : undefined,
  );
}

/**
 * Gives choices that are recorded again the wording that `source` has for them. Where it has none, `otherwise: null`
 * keeps them from getting the version of the day.
 */
export function withWordingOf(
  consents: Consents,
  source: (id: string) => Shown | undefined,
  otherwise?: null,
): Consents {
  const purposes = consents.purposes?.map((purpose) => {
    const { version = otherwise, language } = source(purpose.id) ?? {};
    return { ...purpose, ...(version !== undefined && { version }), ...(language && { language }) };
  });
  return { ...consents, purposes };
}

export function withoutWording(consents: Consents): Consents {
  const purposes = consents.purposes?.map(({ version, language, expires_at, expired, ...purpose }) => purpose);
  return { ...consents, purposes };
}

export function shownIn({ purposes = [] }: Consents = {}): (id: string) => Purpose | undefined {
  const byId = new Map(purposes.map((purpose) => [purpose.id, purpose]));
  return (id) => byId.get(id);
}

/** A retry does not repeat what Assent filled in the first time. This fills it in again, for comparing. */
export function asRecordedIn(stored: Consents, given: Consents): Consents {
  if (!given.purposes) return given;
  const purposes = given.purposes.map(({ expires_at, expired, ...purpose }, index) => {
    const { version, language } = stored.purposes?.[index] ?? {};
    return { ...purpose, version: purpose.version ?? version, language: purpose.language ?? language };
  });
  return { ...given, purposes };
}
