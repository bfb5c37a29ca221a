const NAMES = [
  'key',
  'organization_id',
  'organization_user_id',
  'action',
  'event',
  'redirect_url',
  'confirm',
  'auth_algorithm',
  'auth_sid',
  'auth_digest',
  'auth_salt',
  'auth_exp',
] as const;
type Name = (typeof NAMES)[number];

/** What is left of `&amp;` when HTML was escaped once too often, or twice. */
const ESCAPED_AMPERSAND = /^(amp(;|%3B))+/i;

/** Tracking that was appended with a second `?`, and so became part of the last value. */
const APPENDED_QUERY = /\?[\w.-]+=[^"}]*$/;

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const windows1252 = new TextDecoder('windows-1252');

/** Never fails. Old mail-merge tools encode "é" as one Windows byte, which is not valid UTF-8. */
function percentDecode(text: string): string {
  if (/^[ -~]*$/.test(text)) {
    try {
      return decodeURIComponent(text);
    } catch {
      // Read it byte by byte instead.
    }
  }
  const raw = text.replace(/%([0-9a-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const bytes = Buffer.from(raw, 'latin1');
  try {
    return utf8.decode(bytes);
  } catch {
    return windows1252.decode(bytes);
  }
}

const formDecode = (text: string): string => percentDecode(text.replaceAll('+', ' '));

/** A digest link's query string, read the way mail systems deliver it. */
export class LinkQuery {
  private readonly encoded = new Map<Name, string>();

  constructor(query: string) {
    for (const pair of query.split('&')) {
      const [, name = '', value = ''] = /^([^=]*)=?(.*)$/s.exec(pair.replace(ESCAPED_AMPERSAND, '')) ?? [];
      // The first wins, so that an appended tracking parameter cannot replace one of the link's own.
      if (NAMES.includes(name as Name) && !this.encoded.has(name as Name)) this.encoded.set(name as Name, value);
    }
  }

  get isEmpty(): boolean {
    return this.encoded.size === 0;
  }

  /** Gives `''` for a parameter that is missing. */
  get(name: Exclude<Name, 'redirect_url'>): string {
    return formDecode((this.encoded.get(name) ?? '').replace(APPENDED_QUERY, '')).trim();
  }

  get redirectUrl(): string {
    const value = this.encoded.get('redirect_url') ?? '';
    // If the URL's own characters are encoded, a bare `?` cannot be part of it.
    return percentDecode(/^https?%3A/i.test(value) ? value.replace(APPENDED_QUERY, '') : value).trim();
  }

  /** Everything that the sender may have meant, for values that the digest covers and can therefore decide between. */
  readings(name: 'organization_user_id' | 'auth_salt'): string[] {
    const value = this.encoded.get(name) ?? '';
    const readings = [value, value.replace(APPENDED_QUERY, '')].flatMap((text) => {
      const decoded = percentDecode(text);
      // A plus may be itself or a space, and a rewriter may have turned one into the other or encoded it all twice.
      return [decoded, formDecode(text), decoded.replaceAll(' ', '+'), percentDecode(decoded)];
    });
    return [...new Set(readings)];
  }
}
