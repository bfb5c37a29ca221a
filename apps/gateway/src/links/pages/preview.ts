import type {
  Branding,
  LinkOutcome,
  ListedPurpose,
  PreferenceSheet,
  PagePreviewInput,
  Translations,
} from '@assent/contracts';
import { NO_NAMES } from './choice-list';
import { Frame, Look } from './frame';
import { outcomePage } from './outcome-page';

const STAND_IN: ListedPurpose = { id: 'newsletter', names: [], state: 'open', changedMs: 0, preferences: [] };

/** A page for a made-up person, who has granted the first purpose and now refuses it. */
export function previewPage(
  { page = 'preferences', language }: PagePreviewInput,
  branding: Branding,
  sheet: PreferenceSheet,
): string {
  const [first = STAND_IN, ...others] = sheet.purposes;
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
  const frame = new Frame(Look.of(branding), language ? [language] : []);
  return outcomePage(frame, outcomes[page], { ...NO_NAMES, purposes: [[first.id, name]] }).html;
}
