import { errorCode, errorMessage } from '@assent/errors';

const UNLIKE_LIBPQ = 'Unlike libpq, Assent takes sslmode=prefer, require and verify-ca for verify-full.';

/** Each pattern is matched against an error's code and message. */
const ADVICE: [RegExp, string][] = [
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    `${UNLIKE_LIBPQ} Use the host name that is in the certificate, or check only its authority with ` +
      'uselibpqcompat=true&sslmode=verify-ca&sslrootcert=/path/to/ca.crt',
  ],
  [
    /^(\w*SELF_SIGNED_CERT|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_(UNTRUSTED|SIGNATURE))/,
    `${UNLIKE_LIBPQ} Name your provider's authority with sslmode=verify-full&sslrootcert=/path/to/ca.crt, ` +
      'or write sslmode=no-verify to encrypt without checking who answers.',
  ],
  [
    /does not support SSL/,
    'Unlike libpq, Assent never falls back to plain text, even with sslmode=prefer or allow. ' +
      'Turn on TLS at the server, or write sslmode=disable on a network that you trust.',
  ],
  [
    /^28000 .*(no encryption|SSL off)|(SSL|TLS) (is )?required/,
    'If the server demands TLS, add sslmode=verify-full: unlike libpq, Assent does not try TLS unasked.',
  ],
  [/^ENOENT .*'system'/, "Leave out sslrootcert=system. Without it, Node's public authorities are trusted."],
  [
    /unsupported startup parameter|RDS Proxy currently doesn.t support (command-line options|the option)/i,
    'This is a pooler. Set ASSENT_DATABASE_POOLER=transaction, and leave `options` and timeouts out of the URL.',
  ],
];

/** What to write instead, if a failure to connect is one that a URL copied from a provider leads to. */
export function adviceFor(error: unknown): string | undefined {
  const text = `${errorCode(error) ?? ''} ${errorMessage(error)}`;
  return ADVICE.find(([pattern]) => pattern.test(text))?.[1];
}
