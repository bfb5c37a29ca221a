import { NOTICE_TEXT_KEYS, type NoticeContent, type NoticeRegulation, bestLanguage } from '@assent/contracts';
import { DEFAULT_COLOR, paletteOf } from '../links/pages/colors';
import { NOTICE_TEXTS } from './texts';

/** A first view fetches no text that it cannot show. */
const UNUSED: Record<string, RegExp> = {
  cpra: /^((notice|dialog)_text|(accept|refuse)_button)$/,
  other: /^(opt|allow)/,
};

const MAX_FIRST_DETAILS = 400;

const textIn = (texts: Record<string, string> = {}, language: string): string | undefined =>
  texts[bestLanguage(Object.keys(texts), [language]) ?? ''];

/** What the script draws, for one reader in one place. Its type is `View`, in `libs/notice`. */
export function viewOf(
  content: NoticeContent,
  regulation: NoticeRegulation,
  languages: string[],
  logo: string,
): object {
  const { settings, brand, purposes, vendors } = content;
  const offered = [NOTICE_TEXTS.title, ...Object.values(settings.texts)].flatMap((texts) => Object.keys(texts));
  const language = bestLanguage(offered, [...languages, brand.language]) ?? 'en';
  const unused = UNUSED[regulation === 'cpra' ? 'cpra' : 'other'];
  const texts = NOTICE_TEXT_KEYS.filter((key) => !unused?.test(key)).map((key) => {
    const text = textIn(settings.texts[key], language) ?? textIn(NOTICE_TEXTS[key], language) ?? NOTICE_TEXTS[key].en;
    return [key, text.replaceAll('{organization}', () => brand.name)] as const;
  });

  // A purpose may have been deleted from the catalogue since the notice was saved.
  const asked = purposes.filter(({ essential }) => !essential);
  const refused = asked.filter(({ id, aliases }) => [id, ...aliases].some((name) => settings.gpc.includes(name)));
  const signals = purposes.map(({ id, aliases }) => {
    const own = Object.entries(settings.google_consent_mode).filter(([name]) => name === id || aliases.includes(name));
    return [id, own.flatMap(([, list]) => list)] as const;
  });
  return {
    regulation,
    language: language.replaceAll('_', '-'),
    texts: Object.fromEntries(texts),
    purposes,
    vendors,
    gpc: (regulation === 'cpra' && refused.length === 0 ? asked : refused).map(({ id }) => id),
    position: settings.position,
    colors: paletteOf(brand.color ?? DEFAULT_COLOR),
    logo: brand.hasLogo ? logo : undefined,
    privacyPolicy: brand.privacyPolicy ?? undefined,
    reopenButton: settings.reopen_button,
    googleConsentMode: Object.fromEntries(signals.filter(([, list]) => list.length > 0)),
    client: {
      consentDuration: settings.consent_duration,
      deniedConsentDuration: settings.denied_consent_duration,
      onLogout: settings.on_logout,
      onConflict: settings.on_conflict,
    },
  };
}

/** What the dialog alone shows waits until it opens, if that would weigh on a first view. */
export function abridged(content: NoticeContent): NoticeContent | undefined {
  const texts = [...content.purposes.map(({ details }) => details), ...content.vendors.map(({ website }) => website)];
  if (texts.join('').length <= MAX_FIRST_DETAILS) return undefined;
  return {
    ...content,
    purposes: content.purposes.map(({ details, ...purpose }) => purpose),
    vendors: content.vendors.map(({ website, ...vendor }) => vendor),
  };
}
