import type { LinkAction } from '@assent/contracts';
import { LANGUAGE_PATTERN, createDecoder, decodeWith } from '@assent/validation';
import { jsonWithoutTails, withoutTails } from './tails.rules';

/** Either kind of link may have these. They change nothing but the page's language. */
const LANGUAGE_NAMES = ['language', 'lang'] as const;

/** These only adjust a link. By themselves they make no digest link. */
const OPTION_NAMES = [...LANGUAGE_NAMES, 'regulation', 'purposes_id', 'brand_id', 'redirect_url', 'confirm'] as const;

const NAMES = [
  ...OPTION_NAMES,
  'key',
  'organization_id',
  'organization_user_id',
  'action',
  'event',
  'auth_algorithm',
  'auth_sid',
  'auth_digest',
  'auth_salt',
  'auth_exp',
] as const;
type Name = (typeof NAMES)[number];

/** What is left of `&amp;` when HTML was escaped once too often, or twice. */
const ESCAPED_AMPERSAND = /^(amp(;|%3B))+/i;

/** Tracking that would spoil a redirect's host or path, since no `?` of the URL's own comes before it. */
const TAIL_IN_PATH = /^([^?#]*?)(&|%3F|%26)utm_.*/is;

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const windows1252 = createDecoder('windows-1252', { fatal: false });

function bytesOf(text: string): Buffer {
  const raw = text.replace(/%([0-9a-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(raw, 'latin1');
}

const asWindows1252 = (text: string): string => decodeWith(windows1252, bytesOf(text));

/** Never fails. Old mail-merge tools encode "é" as one Windows byte, which is not valid UTF-8. */
function percentDecode(text: string): string {
  if (!/[\x80-\xff]/.test(text)) {
    try {
      return decodeURIComponent(text);
    } catch {
      // Read it byte by byte instead.
    }
  }
  try {
    return utf8.decode(bytesOf(text));
  } catch {
    return asWindows1252(text);
  }
}

const formDecode = (text: string): string => percentDecode(text.replaceAll('+', ' '));

/** What mail and advertising tools add to every link. The sender knows, and needs no warning. */
const TRACKING = /^(utm|mc|mkt|mtm|pk|hsa|sfmc|vero|oly|ml|ck|trk|sc)_|^_|(clid|braid)$|^elq|^$/i;

const pairsIn = (query: string): [name: string, value: string][] =>
  query.split('&').map((pair) => {
    const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(pair.replace(ESCAPED_AMPERSAND, '')) ?? [];
    return [name, value];
  });

/** Whether a link has a parameter that is neither among those that its kind reads nor a tracker's. */
export function hasIgnoredParameter(query: string, kind: 'digest' | 'pre-authorized', action?: LinkAction): boolean {
  const read: readonly string[] = kind === 'digest' ? NAMES : LANGUAGE_NAMES;
  const unread = action === 'preferences' ? ['event'] : ['regulation', 'purposes_id'];
  return pairsIn(query).some(([name]) => !TRACKING.test(name) && (unread.includes(name) || !read.includes(name)));
}

/** A digest link's query string, read the way mail systems deliver it. */
export class LinkQuery {
  private readonly encoded = new Map<Name, string>();

  constructor(query: string) {
    for (const [name, value] of pairsIn(query)) {
      // The first wins, so that an appended tracking parameter cannot replace one of the link's own.
      if (NAMES.includes(name as Name) && !this.encoded.has(name as Name)) this.encoded.set(name as Name, value);
    }
  }

  get isEmpty(): boolean {
    return [...this.encoded.keys()].every((name) => OPTION_NAMES.some((option) => option === name));
  }

  /** One that makes no sense is left to the reader's browser: it must not cost them their choice. */
  get language(): string | undefined {
    return LANGUAGE_NAMES.map((name) => this.get(name)).find((language) => LANGUAGE_PATTERN.test(language));
  }

  /** Likewise, one that is no ID at all gives the default brand. */
  get brandId(): string | undefined {
    return /^[\w-]{1,64}$/.exec(this.get('brand_id'))?.[0];
  }

  /** For values in which a tail's first character has no place. Gives `''` for a parameter that is missing. */
  get(
    name:
      | 'action'
      | 'confirm'
      | 'regulation'
      | 'purposes_id'
      | 'brand_id'
      | 'language'
      | 'lang'
      | 'auth_algorithm'
      | 'auth_digest'
      | 'auth_exp',
  ): string {
    const [whole = '', shortest = whole] = withoutTails(this.encoded.get(name) ?? '');
    return formDecode(shortest).trim();
  }

  /** What a value that may hold any character could be, to be tried in order. Empty if the parameter is missing. */
  candidates(name: 'key' | 'organization_id' | 'auth_sid' | 'event'): string[] {
    const texts = (name === 'event' ? jsonWithoutTails : withoutTails)(this.encoded.get(name) ?? '');
    const values = texts.map((text) => formDecode(text).trim());
    return values.includes('') ? [] : values;
  }

  /** An encoded `?` may be the URL's own, so such a tail stays. It does no harm there. */
  get redirectUrl(): string {
    const value = this.encoded.get('redirect_url') ?? '';
    // If the URL's own characters are encoded, a bare `?` cannot be part of it.
    const url = percentDecode(/^https?%3A/i.test(value) ? value.replace(/\?.*/s, '') : value).trim();
    return url.replace(TAIL_IN_PATH, '$1');
  }

  /** Everything that the sender may have meant, for values that the digest covers and can therefore decide between. */
  readings(name: 'organization_user_id' | 'auth_salt'): string[] {
    const readings = withoutTails(this.encoded.get(name) ?? '').flatMap((text) => {
      const decoded = percentDecode(text);
      // A plus may be itself or a space, and a rewriter may have turned one into the other or encoded it all twice.
      const usual = [decoded, formDecode(text), decoded.replaceAll(' ', '+'), percentDecode(decoded)];
      // Some pairs of Windows bytes are valid UTF-8 too, such as those at the end of "MATÚŠ".
      return name === 'auth_salt' ? usual : [...usual, asWindows1252(text), asWindows1252(text.replaceAll('+', ' '))];
    });
    return [...new Set(readings)];
  }
}
