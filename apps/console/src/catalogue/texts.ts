import type { GivenText, Translations } from '@assent/contracts';

/** The API's types allow a plain text too, and `null` for a language, although the console always asks for maps. */
export const translationsOf = (text: GivenText | null | undefined): Translations =>
  typeof text === 'string'
    ? { en: text }
    : Object.fromEntries(
        Object.entries(text ?? {}).flatMap(([language, words]) => (words === null ? [] : [[language, words]])),
      );

/** English first, as the API has it. */
export function languagesOf(...texts: (GivenText | null | undefined)[]): string[] {
  const languages = new Set(texts.flatMap((text) => Object.keys(translationsOf(text))));
  return [...languages].sort((one, other) => Number(other === 'en') - Number(one === 'en') || one.localeCompare(other));
}

/** The one of `available` that a reader of `wanted` would get: `pt-BR` itself, or else `pt`. */
export function matchLanguage(available: string[], wanted: string | undefined): string | undefined {
  const find = (code?: string): string | undefined =>
    available.find((language) => language.toLowerCase() === code?.toLowerCase());
  return find(wanted) ?? find(wanted?.split('-')[0]);
}

export function mainText(text: GivenText | null | undefined): string | undefined {
  const translations = translationsOf(text);
  return languagesOf(text)
    .map((language) => translations[language])
    .find(Boolean);
}

const LANGUAGE_NAMES = new Intl.DisplayNames('en', { type: 'language' });

export function languageName(code: string): string {
  try {
    return LANGUAGE_NAMES.of(code.replaceAll('_', '-')) ?? code;
  } catch {
    return code;
  }
}
