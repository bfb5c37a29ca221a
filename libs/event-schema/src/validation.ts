import { type JsonRecord, LANGUAGE_PATTERN, isRecord } from '@assent/validation';
import type { EventPatch } from './event';

/** Whether an event or a token asks for confirmation by email, in either of Didomi's two shapes. */
export function asksForMail({ validation, validations }: { validation?: JsonRecord; validations?: unknown }): boolean {
  const email = isRecord(validations) && validations.email;
  return validation?.type === 'email' || (isRecord(email) && email.enabled === true && email.approval !== false);
}

/** An event's own `language`, or that of its wording, says what the person was addressed in. */
export function languageOf(event: EventPatch | undefined): string | undefined {
  const languages = [
    (event as JsonRecord | undefined)?.language,
    ...(event?.consents?.purposes ?? []).map((each) => each.language),
  ];
  return languages.find(
    (language): language is string => typeof language === 'string' && LANGUAGE_PATTERN.test(language),
  );
}
