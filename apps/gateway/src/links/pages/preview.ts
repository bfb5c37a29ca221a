import type {
  Branding,
  Letter,
  LinkOutcome,
  PagePreview,
  ListedPurpose,
  PreferenceSheet,
  PagePreviewInput,
  Translations,
} from '@assent/contracts';
import { NO_NAMES } from './choice-list';
import { formPage, sentPage } from './form-page';
import { Frame, Look } from './frame';
import { letterOf } from './letters';
import { outcomePage } from './outcome-page';

const STAND_IN: ListedPurpose = { id: 'newsletter', names: [], state: 'open', changedMs: 0, preferences: [] };

const frameOf = (branding: Branding, language?: string): Frame =>
  new Frame(Look.of(branding), language ? [language] : []);

/** A mail for a made-up person, who has signed up for the first purpose. */
export function sampleLetter(
  type: 'confirmation' | 'preferences',
  branding: Branding,
  sheet: PreferenceSheet,
  language?: string,
): Letter {
  const [{ id, name } = STAND_IN] = sheet.purposes;
  return letterOf(
    frameOf(branding, language),
    type,
    type === 'confirmation' ? [{ name: name?.text ?? id, enabled: true }] : [],
  );
}

/** A page for a made-up person, who has granted the first purpose and now refuses it. */
export function previewPage(
  { page = 'preferences', language }: PagePreviewInput,
  branding: Branding,
  sheet: PreferenceSheet,
): PagePreview {
  const [first = STAND_IN, ...others] = sheet.purposes;
  const frame = frameOf(branding, language);
  if (page === 'signup_form') return { html: formPage(frame, { type: 'signup', purposes: [first] }).html };
  if (page === 'preferences_form') return { html: formPage(frame, { type: 'preferences', purposes: [] }).html };
  if (page === 'form_sent') return { html: sentPage(frame).html };
  if (page === 'confirmation_mail' || page === 'preferences_mail') {
    const { subject, text, html } = sampleLetter(
      page === 'confirmation_mail' ? 'confirmation' : 'preferences',
      branding,
      sheet,
      language,
    );
    return { subject, text, html };
  }

  const choices = { purposes: [{ id: first.id, enabled: false }] };
  const granted = { ...sheet, asOfMs: Date.now(), purposes: [{ ...first, state: 'granted' as const }, ...others] };
  const outcomes: Record<typeof page, LinkOutcome> = {
    preferences: { state: 'ready', preferences: { sheet: granted } },
    confirm: { state: 'ready', choices },
    saved: { state: 'done', choices: { ...choices, channels: [{ id: 'email', enabled: true }] } },
    subscribed: { state: 'done', choices: { purposes: [{ id: first.id, enabled: true }] } },
    unsubscribed: { state: 'done', choices, wayBack: { sinceMs: 0, seenMs: 0, grants: true, asksReason: true } },
    error: { state: 'failed', error: 'INVALID_TOKEN' },
  };
  const name: Translations = first.name ? { [first.name.language]: first.name.text } : {};
  return { html: outcomePage(frame, outcomes[page], { ...NO_NAMES, purposes: [[first.id, name]] }).html };
}
