import { type GivenText, type Translations, mainLanguage } from '@assent/contracts';

/** Languages that are left out stay. A string replaces the one that a read without `$translations` shows. */
export function mergeText(old: Translations = {}, given: GivenText = {}): Translations {
  const merged = { ...old, ...(typeof given === 'string' ? { [mainLanguage(old)]: given } : given) };
  return Object.fromEntries(Object.entries(merged).filter((entry): entry is [string, string] => entry[1] !== null));
}

export function isBlank(text: Translations): boolean {
  return Object.values(text).every((translation) => translation.trim() === '');
}
