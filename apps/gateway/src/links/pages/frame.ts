import { createHash } from 'node:crypto';
import {
  type Branding,
  DEFAULT_LANGUAGE,
  type LinkPages,
  type Localized,
  type PageTextKey,
  formsOf,
} from '@assent/contracts';
import { Texts } from '../texts/texts';
import { DEFAULT_COLOR } from './colors';
import { type Content, Html, markup } from './html';
import { styleFor } from './style';

const ORGANIZATION = '{organization}';

const PLAIN = { logo: null, color: null, privacy_policy_url: null, default_language: DEFAULT_LANGUAGE, texts: {} };

export interface Page {
  html: string;
  headers: Record<string, string>;
}

/** What is the same on all of an organization's pages, worked out once. */
export class Look {
  readonly style: Html;
  readonly policy: string;
  readonly header: Content;
  readonly footer: Content;

  constructor(
    readonly name = '',
    readonly settings: Pick<LinkPages, keyof typeof PLAIN | 'mail_from' | 'reply_to'> = PLAIN,
  ) {
    const css = styleFor(settings.color ?? DEFAULT_COLOR);
    const hash = createHash('sha256').update(css).digest('base64');
    this.style = new Html(css);
    this.policy = `default-src 'none'; style-src 'sha256-${hash}'; img-src data:; base-uri 'none'; frame-ancestors 'none'`;

    const sender = name.trim() !== '' && markup`<bdi>${name}</bdi>`;
    const mark = settings.logo ? markup`<img src="${settings.logo}" alt="${name}">` : sender;
    this.header = mark && markup`<header>${mark}</header>`;
    this.footer = settings.logo && sender;
  }

  static of({ name, settings }: Branding): Look {
    return new Look(name, settings);
  }
}

/** An organization's look in one reader's language. */
export class Frame {
  /** Best first, for picking among the catalogue's translations. */
  readonly languages: string[];
  private readonly texts: Texts;

  constructor(
    readonly look: Look,
    wanted: string[],
  ) {
    this.texts = new Texts(look.settings, wanted);
    this.languages = [...wanted, look.settings.default_language];
  }

  get language(): string {
    return this.texts.language.replaceAll('_', '-');
  }

  get direction(): string {
    return this.texts.direction;
  }

  /** For where there is no markup. */
  plain(key: PageTextKey): string {
    return this.texts.get(key).text.replaceAll(ORGANIZATION, () => this.look.name);
  }

  say(key: PageTextKey): Content {
    const { text, language } = this.texts.get(key);
    const name = markup`<bdi>${this.look.name}</bdi>`;
    const parts = text.split(ORGANIZATION).map((part, index) => [index > 0 && name, part]);
    return this.isOwn(language) ? parts : markup`<bdi${this.langOf(language)}>${parts}</bdi>`;
  }

  notice(key: PageTextKey): Content {
    return markup`<p class="notice" role="alert">${this.say(key)}</p>`;
  }

  /** Somebody's own words. They keep their direction to themselves, and screen readers learn their language. */
  quote(words: Localized | string): Html {
    if (typeof words === 'string') return markup`<bdi>${words}</bdi>`;
    return markup`<bdi${this.langOf(words.language)}>${words.text}</bdi>`;
  }

  /** The same for a long text, which is also aligned by its own direction. */
  paragraph(words: Localized | undefined, className: string): Content {
    return words && markup`<p class="${className}" dir="auto"${this.langOf(words.language)}>${words.text}</p>`;
  }

  page(title: PageTextKey, content: Content): Page {
    const { name, style, policy, header, footer, settings } = this.look;
    const [language, heading] = [this.language, this.plain(title)];
    const url = settings.privacy_policy_url;
    const privacy = url && markup`<a href="${url}" rel="noreferrer noopener">${this.say('privacy_policy')}</a>`;
    const page = markup`<!doctype html>
<html lang="${language}" dir="${this.direction}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${heading}${name && ` · ${name}`}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
${header}
<main>
<h1>${this.say(title)}</h1>
${content}
</main>
${(footer || privacy) && markup`<footer>${footer}${privacy}</footer>`}
</body>
</html>
`;
    return { html: page.markup, headers: { 'content-security-policy': policy, 'content-language': language } };
  }

  private isOwn(language: string): boolean {
    return formsOf(language).at(-1) === formsOf(this.texts.language).at(-1);
  }

  private langOf(language: string): Content {
    return !this.isOwn(language) && markup` lang="${language.replaceAll('_', '-')}"`;
  }
}
