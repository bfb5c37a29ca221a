import { decodeDCS, versionOf } from './decode';
import { parseEnvelope, type Envelope } from './envelope';
import { requireText } from './input';
import type { DCSVersion, DecodedStatus, LogEntry } from './types';

const COOKIE_NAME = /(?:^|[\s;:"'`])didomi_dcs\s*=/;
const WRAPPING = /[\s"'`]/;

export interface DecodedCookie {
  version: DCSVersion;
  status: DecodedStatus;
  envelope: Envelope;
  logs: LogEntry[];
}

/** A loop, because a pattern anchored at the end takes quadratic time on a long stretch of spaces. */
function unwrap(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && WRAPPING.test(text[start]!)) start++;
  while (start < end && WRAPPING.test(text[end - 1]!)) end--;
  return text.slice(start, end);
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A stray `%` in a slot must not hide an encoded quote or separator.
    return text.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
  }
}

function findCookie(text: string): string | undefined {
  const name = COOKIE_NAME.exec(text);
  if (!name) return undefined;
  const rest = text.slice(name.index + name[0].length).trimStart();
  return rest.split(/[;\r\n]/, 1)[0];
}

/**
 * Finds the stored value in text copied from a browser. It takes off spaces, quotes and one layer of percent-encoding,
 * and picks `didomi_dcs` out of a `Cookie` or `Set-Cookie` header. The result is not checked.
 */
export function cleanPastedValue(pasted: string): string {
  // The cookie is cut out before decoding, so that an encoded `;` in its value, or a name in another's, is only data.
  const cookie = findCookie(requireText(pasted));
  if (cookie !== undefined) return unwrap(percentDecode(cookie));
  const decoded = percentDecode(pasted.split(';', 1)[0]!);
  return unwrap(findCookie(decoded) ?? decoded);
}

/**
 * Cleans a pasted value, opens its envelope and decodes the consent string inside.
 *
 * @throws {DCSError} whose offset counts from the start of the consent string.
 */
export function decodeCookie(pasted: string): DecodedCookie {
  const envelope = parseEnvelope(cleanPastedValue(pasted));
  const logs: LogEntry[] = [];
  const status = decodeDCS(envelope.core, { logs: { enabled: true, entries: logs } });
  return { version: versionOf(envelope.core), status, envelope, logs };
}
