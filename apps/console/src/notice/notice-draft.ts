import type { Schemas } from '@assent/client';
import type { NoticeTextKey } from '@assent/contracts';

export type Settings = Schemas['NoticeSettings'];
export type NoticePatch = Schemas['NoticePatch'];
export type Texts = Partial<Record<NoticeTextKey, Record<string, string>>>;

const DAY_SECONDS = 86_400;

export const REGULATIONS = { gdpr: 'GDPR: ask first', cpra: 'CPRA: offer an opt-out', none: 'None: show nothing' };

export interface NoticeDraft extends Pick<
  Settings,
  'position' | 'regulation' | 'reopen_button' | 'on_logout' | 'on_conflict'
> {
  purposes_id: string[];
  essential_purposes_id: string[];
  vendors_id: string[];
  gpc: string[];
  google_consent_mode: Record<string, string[]>;
  /** In days. */
  consent_duration: string;
  denied_consent_duration: string;
  brand_id: string;
  /** A place and its regulation on each line. */
  regulations_by_place: string;
  texts: Texts;
}

export function draftOf({ organization_id, ...settings }: Settings): NoticeDraft {
  return {
    ...settings,
    purposes_id: [...new Set([...(settings.purposes_id ?? []), ...(settings.essential_purposes_id ?? [])])],
    essential_purposes_id: settings.essential_purposes_id ?? [],
    vendors_id: settings.vendors_id ?? [],
    gpc: settings.gpc ?? [],
    google_consent_mode: settings.google_consent_mode as NoticeDraft['google_consent_mode'],
    consent_duration: String(settings.consent_duration / DAY_SECONDS),
    denied_consent_duration: String(settings.denied_consent_duration / DAY_SECONDS),
    brand_id: settings.brand_id ?? '',
    regulations_by_place: Object.entries(settings.regulations_by_place ?? {})
      .map((pair) => pair.join(' '))
      .join('\n'),
    texts: settings.texts as Texts,
  };
}

/** What belongs to a purpose that is no longer listed is left out. */
function wholeOf(draft: NoticeDraft): NoticePatch {
  const isListed = (id: string): boolean => draft.purposes_id.includes(id);
  const lines = draft.regulations_by_place.split('\n').filter((line) => line.trim());
  const places = lines.map((line) => line.trim().split(/[\s:=]+/));
  return {
    ...draft,
    essential_purposes_id: draft.essential_purposes_id.filter(isListed),
    gpc: draft.gpc.filter((id) => isListed(id) && !draft.essential_purposes_id.includes(id)),
    google_consent_mode: Object.fromEntries(
      Object.entries(draft.google_consent_mode).filter(([id, signals]) => isListed(id) && signals.length > 0),
    ),
    consent_duration: Math.round(Number(draft.consent_duration) * DAY_SECONDS),
    denied_consent_duration: Math.round(Number(draft.denied_consent_duration) * DAY_SECONDS),
    brand_id: draft.brand_id || null,
    regulations_by_place: Object.fromEntries(
      places.map(([place = '', ...rest]) => [place.toUpperCase(), rest.join(' ').toLowerCase()]),
    ),
  };
}

function changed<Fields extends object>(now: Fields, before: Partial<Fields> = {}): Partial<Fields> {
  const isNew = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(before[name as keyof Fields]);
  return Object.fromEntries(Object.entries(now).filter(isNew)) as Partial<Fields>;
}

/** Only what was changed here, so that a save does not undo one in another tab. */
export function patchOf(draft: NoticeDraft, saved: Settings): NoticePatch {
  const before = draftOf(saved);
  const patch = changed(wholeOf(draft), wholeOf(before));
  // An essential purpose may have been listed in that field alone.
  if (patch.essential_purposes_id) patch.purposes_id = draft.purposes_id;
  const texts = Object.entries(changed(draft.texts, before.texts)).map(
    ([key, text]) => [key, changed(text, before.texts[key as NoticeTextKey])] as const,
  );
  return { ...patch, texts: patch.texts && Object.fromEntries(texts) };
}
