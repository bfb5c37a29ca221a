import {
  DEFAULT_LANGUAGE,
  type LinkPages,
  type LinkPagesPatch,
  PAGE_TEXT_KEYS,
  formsOf,
  readMailbox,
} from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { jsonBytes } from '@assent/validation';
import { readLogo } from './logo.rules';

/** With the largest logo, what was read still fits a body. */
const MAX_TEXT_BYTES = 64 * 1024;

export const DEFAULT_SETTINGS = {
  color: null,
  privacy_policy_url: null,
  default_language: DEFAULT_LANGUAGE,
  texts: {},
  purposes_id: [],
  allow_digest_preferences: false,
};

export const fieldsIn = (patch: object): string[] =>
  Object.entries(patch).flatMap(([name, value]) => (value === undefined ? [] : name));

function editMailbox(field: 'mail_from' | 'reply_to', old: LinkPages, patch: LinkPagesPatch): string | undefined {
  const text = (patch[field] === undefined ? old : patch)[field]?.trim();
  if (text && !readMailbox(text))
    throw invalidField(field, 'must be one address, such as hello@example.com or The Daily <hello@example.com>');
  return text || undefined;
}

/** A string is the English text. A blank one, like `null`, brings back the text that Assent ships. */
function mergeTexts(old: LinkPages['texts'], patch: LinkPagesPatch['texts']): LinkPages['texts'] {
  const texts: LinkPages['texts'] = {};
  for (const key of patch === null ? [] : PAGE_TEXT_KEYS) {
    const given = patch?.[key];
    if (given === null) continue;
    const changes = typeof given === 'string' ? { [DEFAULT_LANGUAGE]: given } : given;
    // `pt_br` replaces `pt-BR`.
    const byForm = new Map(
      [old[key], changes].flatMap((each) => Object.entries(each ?? {})).map((entry) => [formsOf(entry[0])[0], entry]),
    );
    const kept = [...byForm.values()].filter((entry): entry is [string, string] => Boolean(entry[1]?.trim()));
    if (kept.length > 0) texts[key] = Object.fromEntries(kept);
  }
  if (jsonBytes(texts) > MAX_TEXT_BYTES)
    throw invalidField('texts', 'must be at most 64 KB, with those already stored');
  return texts;
}

export function editSettings(old: LinkPages, patch: LinkPagesPatch): LinkPages {
  const { color = old.color, privacy_policy_url = old.privacy_policy_url, purposes_id = old.purposes_id } = patch;
  const { logo } = patch;
  return {
    organization_id: old.organization_id,
    logo: logo === undefined ? old.logo : logo ? readLogo(logo) : null,
    color,
    privacy_policy_url: privacy_policy_url && new URL(privacy_policy_url).href,
    default_language: patch.default_language ?? old.default_language,
    texts: mergeTexts(old.texts, patch.texts),
    purposes_id: [...new Set(purposes_id)],
    allow_digest_preferences: patch.allow_digest_preferences ?? old.allow_digest_preferences,
    mail_from: editMailbox('mail_from', old, patch),
    reply_to: editMailbox('reply_to', old, patch),
  };
}
