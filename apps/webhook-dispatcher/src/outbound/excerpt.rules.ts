import { SEALED_VALUE } from '@assent/contracts';

const EXCERPT_BYTES = 512;

/** A shorter value is no secret, and hiding it would garble the text. */
const MIN_SECRET_LENGTH = 4;

/** The value, the credentials after a scheme such as `Bearer`, and what Basic ones decode to: each also as in JSON. */
function spellingsOf(value: string): string[] {
  const [, scheme = '', credentials = ''] = /^(\S+) +(\S.*)$/.exec(value) ?? [];
  const pair = /^basic$/i.test(scheme) ? Buffer.from(credentials, 'base64').toString() : '';
  return [value, credentials, pair, pair.slice(pair.indexOf(':') + 1)]
    .filter((text) => text.length >= MIN_SECRET_LENGTH)
    .flatMap((text) => {
      const json = JSON.stringify(text).slice(1, -1);
      return [text, json, json.replaceAll('/', '\\/'), encodeURIComponent(text)];
    });
}

/**
 * The start of a reply, as text that PostgreSQL can store whatever the bytes. Some receivers repeat the request's
 * headers, so secrets are hidden, and before the cut, which could leave half of one.
 */
export function excerpt(bytes: Buffer, secrets: string[] = []): string {
  if (bytes.length === 0) return '';
  const longestFirst = [...new Set(secrets.flatMap(spellingsOf))].sort((a, b) => b.length - a.length);
  const shown =
    longestFirst.length === 0
      ? bytes
      : Buffer.from(longestFirst.reduce((text, secret) => text.replaceAll(secret, SEALED_VALUE), bytes.toString()));
  return shown.toString('utf8', 0, EXCERPT_BYTES).replaceAll('\0', '\ufffd');
}
