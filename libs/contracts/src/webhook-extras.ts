import type { Problems } from '@assent/errors';
import { type JsonRecord, isRecord } from '@assent/validation';

/** Shown in place of a header's value. Sent back, it keeps the stored one. */
export const SEALED_VALUE = '********';

const MAX_ENTRIES = 20;
const MAX_VALUE_LENGTH = 4096;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]{1,100}$/;

/** What Assent sends itself, and what would change how a request is framed or routed. */
const OWN_HEADERS = new Set([
  ...['webhook-id', 'webhook-timestamp', 'webhook-signature', 'webhook-sequence'],
  ...['user-agent', 'accept-encoding', 'content-type', 'content-length', 'content-encoding'],
  ...['host', 'connection', 'keep-alive', 'transfer-encoding', 'te', 'trailer', 'upgrade', 'expect'],
  ...['proxy-authorization', 'proxy-connection'],
]);

/** A whole number stands for its digits, and `null` for an entry that is left out. */
export function normalizeTextMap(map: unknown): unknown {
  if (!isRecord(map)) return map;
  const entries = Object.entries(map).filter(([, value]) => value !== null);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, Number.isSafeInteger(value) ? String(value) : value]),
  );
}

/** No message repeats a value, which may be a secret. */
function mapProblems(
  field: string,
  map: JsonRecord,
  entryProblem: (name: string, value: string) => string | undefined,
): Problems {
  const entries = Object.entries(map);
  if (entries.length > MAX_ENTRIES) return { [field]: `may have at most ${MAX_ENTRIES} entries` };

  const problems: Problems = {};
  for (const [name, value] of entries) {
    const isText = typeof value === 'string' && value.length <= MAX_VALUE_LENGTH;
    const problem = isText ? entryProblem(name, value) : `must be text of at most ${MAX_VALUE_LENGTH} characters`;
    if (problem) problems[`${field}.${name.slice(0, 100)}`] = problem;
  }
  return problems;
}

export function headerProblems(headers: JsonRecord): Problems {
  // A bad name is not repeated either: it is often a whole line, such as "X-Api-Key: …".
  if (!Object.keys(headers).every((name) => HEADER_NAME.test(name))) {
    return { headers: 'must have names such as X-Api-Key: at most 100 characters, with no space, colon or line break' };
  }
  const seen = new Set<string>();
  return mapProblems('headers', headers, (name, value) => {
    const folded = name.toLowerCase();
    if (OWN_HEADERS.has(folded)) return 'is set by Assent, and cannot be overridden';
    if (seen.has(folded)) return 'is given twice: the case of a header name does not count';
    seen.add(folded);
    if (/[\r\n]/.test(value)) return 'must not contain a line break';
    if (!/^[\t -~]*$/.test(value)) return 'must be printable ASCII; encode anything else as the receiver expects';
    return value.trim() === '' ? 'must not be empty' : undefined;
  });
}

export function oauthParamProblems(params: JsonRecord, scope?: string): Problems {
  return mapProblems('params', params, (name) => {
    if (name.trim() === '' || name.length > 100) return 'must have a name of 1 to 100 characters';
    if (name === 'grant_type') return 'is always client_credentials';
    const hasOwnField = name === 'client_id' || name === 'client_secret' || (name === 'scope' && scope);
    return hasOwnField ? `is set by oauth.${name}` : undefined;
  });
}
