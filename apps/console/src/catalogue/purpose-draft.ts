import { invalidField } from '../api/failure';
import type { CataloguePurpose, PurposePatch } from '../api/types';
import { languagesOf, translationsOf } from './texts';

export interface TranslationDraft {
  language: string;
  description: string;
  details: string;
}

export interface PurposeDraft {
  id: string;
  'namespaces.custom': string;
  translations: TranslationDraft[];
  lifetime_days: string;
  preferences_id: string[];
  requires_new_consent: boolean;
}

export const NEW_TRANSLATION: TranslationDraft = { language: '', description: '', details: '' };

export function draftOf(purpose?: CataloguePurpose): PurposeDraft {
  const [names, details] = [translationsOf(purpose?.description), translationsOf(purpose?.details)];
  return {
    id: purpose?.id ?? '',
    'namespaces.custom': (purpose?.namespaces?.custom as string | number | null)?.toString() ?? '',
    translations: (purpose ? languagesOf(names, details) : ['en']).map((language) => ({
      language,
      description: names[language] ?? '',
      details: details[language] ?? '',
    })),
    lifetime_days: String(purpose?.lifetime_days ?? ''),
    preferences_id: purpose?.preferences_id ?? [],
    requires_new_consent: false,
  };
}

/** Only the languages that differ, so that a colleague's edit of another one stands. `null` removes one. */
function changedText(
  field: 'description' | 'details',
  { translations }: PurposeDraft,
  purpose?: CataloguePurpose,
): Record<string, string | null> | undefined {
  const before = translationsOf(purpose?.[field]);
  const after = new Map(translations.map((row) => [row.language.trim(), row[field]]));
  const changes = [
    ...[...after].filter(([language, text]) => text !== (before[language] ?? '')),
    ...Object.keys(before).flatMap((language) => (after.has(language) ? [] : [[language, null] as const])),
  ];
  return changes.length > 0 ? Object.fromEntries(changes) : undefined;
}

export function changesWording(draft: PurposeDraft, purpose: CataloguePurpose): boolean {
  return (changedText('description', draft, purpose) ?? changedText('details', draft, purpose)) !== undefined;
}

/** With no `purpose`, the body that creates one. */
export function bodyOf(draft: PurposeDraft, purpose?: CataloguePurpose): PurposePatch {
  const languages = draft.translations.map(({ language }) => language.trim().toLowerCase());
  const repeated = languages.find((language, index) => languages.indexOf(language) !== index);
  if (repeated !== undefined) throw invalidField('languages', `name "${repeated}" twice`);

  const custom = draft['namespaces.custom'].trim();
  const isRenamed = custom !== draftOf(purpose)['namespaces.custom'];
  const body: PurposePatch = {
    description: changedText('description', draft, purpose),
    details: changedText('details', draft, purpose),
    namespaces: isRenamed ? { ...purpose?.namespaces, custom: custom || null } : undefined,
    lifetime_days: draft.lifetime_days === '' ? null : Number(draft.lifetime_days),
    preferences_id: draft.preferences_id,
  };
  if (!purpose) return { ...body, id: draft.id.trim() || undefined, details: body.details ?? {} };
  return { ...body, requires_new_consent: (draft.requires_new_consent && changesWording(draft, purpose)) || undefined };
}
