import { randomUUID } from 'node:crypto';
import {
  type ListedPurpose,
  MAX_LISTED_PURPOSES,
  type PreferenceForm,
  type PreferenceSheet,
  LEAVING_REASONS,
  type ShownSheet,
  type Ticks,
} from '@assent/contracts';
import { LANGUAGE_PATTERN, isId, isRecord, textProblem } from '@assent/validation';

/** In every form of ours, which tells its POST from a mail provider's. */
export const BUTTON_FIELD = 'assent_button';
export const SHOWN_FIELD = 'shown';
export const PURPOSE_FIELD = 'purpose';
export const REFUSE_ALL_FIELD = 'unsubscribe_all';
export const SEEN_FIELD = 'seen';
export const SINCE_FIELD = 'since';
export const UNDO_FIELD = 'undo';
export const REASON_FIELD = 'reason';

/** A browser rewrites line breaks in what it posts, and an ID may hold any character. */
export const formValue = (id: string): string => encodeURIComponent(id);

export const valuesField = (purposeId: string, preferenceId: string): string =>
  `values/${formValue(purposeId)}/${formValue(preferenceId)}`;

function ticksOf({ state, preferences }: ListedPurpose): Ticks {
  return {
    enabled: state === 'granted',
    values: preferences.map(({ id, values, chosen }) => [
      id,
      chosen.filter((each) => values.some((value) => value.id === each)),
    ]),
  };
}

/** The value of the hidden field. It needs no signature: whoever holds the link may make any of these choices. */
export function writeShown({ asOfMs, purposes }: PreferenceSheet): string {
  const shown: ShownSheet = {
    id: randomUUID(),
    asOfMs,
    purposes: purposes.map((purpose) => ({
      id: purpose.id,
      version: purpose.version,
      language: (purpose.details ?? purpose.name)?.language,
      ticks: ticksOf(purpose),
    })),
  };
  return Buffer.from(JSON.stringify(shown)).toString('base64url');
}

const isSoundId = (id: unknown): boolean => isId(id) && !textProblem(id);
const isListOf = (list: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(list) && list.length <= MAX_LISTED_PURPOSES && list.every(isItem);

function isShownPurpose(purpose: unknown): boolean {
  if (!isRecord(purpose) || !isRecord(purpose.ticks)) return false;
  const { id, version = 1, language = 'en', ticks } = purpose;
  return (
    isSoundId(id) &&
    Number.isSafeInteger(version) &&
    (version as number) > 0 &&
    typeof language === 'string' &&
    LANGUAGE_PATTERN.test(language) &&
    typeof ticks.enabled === 'boolean' &&
    isListOf(ticks.values, (entry) => Array.isArray(entry) && isSoundId(entry[0]) && isListOf(entry[1], isSoundId))
  );
}

function readShown(text: string): ShownSheet | undefined {
  try {
    const { id, asOfMs, purposes } = JSON.parse(Buffer.from(text, 'base64url').toString()) as ShownSheet;
    const isSound = isSoundId(id) && Number.isSafeInteger(asOfMs) && isListOf(purposes, isShownPurpose);
    return isSound && new Set(purposes.map((purpose) => purpose.id)).size === purposes.length
      ? { id, asOfMs, purposes }
      : undefined;
  } catch {
    return undefined;
  }
}

function idIn(value: string): string[] {
  try {
    return value === '' ? [] : [decodeURIComponent(value)];
  } catch {
    return [];
  }
}

export function readForm(body: Buffer): PreferenceForm {
  const fields = new Map<string, Set<string>>();
  for (const [name, value] of new URLSearchParams(body.toString()))
    fields.set(name, (fields.get(name) ?? new Set<string>()).add(value));
  const valuesOf = (name: string): string[] => [...(fields.get(name) ?? [])];

  const shown = readShown(valuesOf(SHOWN_FIELD)[0] ?? '');
  const ticks = (shown?.purposes ?? []).map(({ id, ticks: { values } }): Ticks => ({
    enabled: fields.get(PURPOSE_FIELD)?.has(formValue(id)) ?? false,
    values: values.map(([preferenceId]) => [
      preferenceId,
      valuesOf(valuesField(id, preferenceId)).slice(0, MAX_LISTED_PURPOSES).flatMap(idIn),
    ]),
  }));
  // A time that is damaged counts as the oldest, so such a form undoes nothing.
  const timeIn = (name: string): number => Number(/^\d{1,15}$/.exec(valuesOf(name)[0] ?? '')?.[0] ?? 0);
  const followUp = {
    sinceMs: timeIn(SINCE_FIELD),
    undoes: fields.has(UNDO_FIELD),
    reason: LEAVING_REASONS.find((reason) => fields.get(REASON_FIELD)?.has(reason)),
  };
  return {
    shown,
    ticks,
    refusesAll: fields.has(REFUSE_ALL_FIELD),
    seenMs: fields.has(SEEN_FIELD) ? timeIn(SEEN_FIELD) : undefined,
    followUp: [SINCE_FIELD, UNDO_FIELD, REASON_FIELD].some((name) => fields.has(name)) ? followUp : undefined,
  };
}
