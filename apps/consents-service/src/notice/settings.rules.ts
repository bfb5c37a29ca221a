import {
  DEFAULT_LANGUAGE,
  DEFAULT_NOTICE,
  NOTICE_TEXT_KEYS,
  type NoticePatch,
  type NoticeSettings,
} from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { jsonBytes } from '@assent/validation';
import { mergeText } from '../catalogue/texts.rules';

const MAX_TEXT_BYTES = 64 * 1024;

/** A string is the English text. A blank one, like `null`, brings back the text that Assent ships. */
function editTexts(old: NoticeSettings['texts'], patch: NoticePatch['texts']): NoticeSettings['texts'] {
  const entries = NOTICE_TEXT_KEYS.flatMap((key) => {
    const given = patch === null ? null : patch?.[key];
    const merged =
      given === null ? {} : mergeText(old[key], typeof given === 'string' ? { [DEFAULT_LANGUAGE]: given } : given);
    const kept = Object.entries(merged).filter(([, text]) => text.trim());
    return kept.length > 0 ? [[key, Object.fromEntries(kept)] as const] : [];
  });
  if (jsonBytes(entries) > MAX_TEXT_BYTES)
    throw invalidField('texts', 'must be at most 64 KB, with those already stored');
  return Object.fromEntries(entries);
}

export const purposesOf = ({ purposes_id, essential_purposes_id }: NoticeSettings): string[] => [
  ...new Set([...essential_purposes_id.filter((id) => !purposes_id.includes(id)), ...purposes_id]),
];

/** `null` brings back a field's default. */
export function editNotice(old: NoticeSettings, { organization_id, texts, ...patch }: NoticePatch): NoticeSettings {
  const changes = Object.entries(patch)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]): [string, unknown] => [
      name,
      Array.isArray(value) ? [...new Set(value)] : (value ?? DEFAULT_NOTICE[name as keyof typeof DEFAULT_NOTICE]),
    ]);
  const settings: NoticeSettings = { ...old, ...Object.fromEntries(changes), texts: editTexts(old.texts, texts) };
  settings.google_consent_mode = Object.fromEntries(
    Object.entries(settings.google_consent_mode).map(([id, signals]) => [id, [...new Set([signals].flat())]]),
  );

  const listed = purposesOf(settings);
  const unasked = settings.gpc.find((id) => !listed.includes(id) || settings.essential_purposes_id.includes(id));
  if (unasked !== undefined) throw invalidField('gpc', `names "${unasked}", which the notice does not ask about`);
  const unlisted = Object.keys(settings.google_consent_mode).find((id) => !listed.includes(id));
  if (unlisted !== undefined)
    throw invalidField('google_consent_mode', `names "${unlisted.slice(0, 64)}", which the notice does not list`);
  return settings;
}
