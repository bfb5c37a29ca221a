import {
  DEFAULT_LANGUAGE,
  type LinkPages,
  type Localized,
  type PageTextKey,
  bestLanguage,
  formsOf,
} from '@assent/contracts';
import { de } from './de';
import { en } from './en';
import { es } from './es';
import { fr } from './fr';
import { it } from './it';
import { nl } from './nl';
import { pl } from './pl';
import { pt } from './pt';
import { withTwins } from './translation';

export const SHIPPED_TEXTS: Record<string, Record<PageTextKey, string>> = Object.fromEntries(
  Object.entries({ en, fr, de, es, it, nl, pt, pl }).map(([language, texts]) => [language, withTwins(texts)]),
);

/** Where an organization has no text of its own for a special case, its text for the general one is used. */
const GENERAL: Partial<Record<PageTextKey, PageTextKey>> = {
  subscribed_title: 'saved_title',
  subscribed_text: 'saved_text',
  unsubscribed_title: 'saved_title',
  unsubscribed_text: 'saved_text',
  confirm_again_text: 'confirm_text',
};

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(-|$)|-(arab|hebr)(-|$)/i;

/** The texts of one page: an organization's own, over those that Assent ships. */
export class Texts {
  readonly language: string;

  constructor(
    private readonly settings: Pick<LinkPages, 'texts' | 'default_language'>,
    wanted: string[],
  ) {
    const offered = new Set([SHIPPED_TEXTS, ...Object.values(settings.texts)].flatMap((texts) => Object.keys(texts)));
    this.language = bestLanguage([...offered], [...wanted, settings.default_language]) ?? DEFAULT_LANGUAGE;
  }

  get direction(): 'ltr' | 'rtl' {
    return RIGHT_TO_LEFT.test(formsOf(this.language)[0] ?? '') ? 'rtl' : 'ltr';
  }

  /** A language that the organization has added may lack some texts. */
  get(key: PageTextKey): Localized {
    const own = [key, GENERAL[key] ?? key].flatMap((each) => Object.entries(this.settings.texts[each] ?? {}));
    for (const language of [this.language, this.settings.default_language, DEFAULT_LANGUAGE].flatMap(formsOf)) {
      const text = own.find(([each]) => formsOf(each)[0] === language)?.[1] ?? SHIPPED_TEXTS[language]?.[key];
      if (text !== undefined) return { text, language };
    }
    return { text: withTwins(en)[key], language: DEFAULT_LANGUAGE };
  }
}
