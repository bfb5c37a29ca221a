import type { LinkOutcome } from '@assent/contracts';
import type { Visitor } from './visitor';

/** The URL is the credential, so it must reach no cache, no search engine and no other site. */
export const LINK_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'x-robots-tag': 'noindex',
  'content-security-policy': "default-src 'none'; base-uri 'none'; frame-ancestors 'none'",
};

export interface LinkAnswer {
  status: number;
  headers: Record<string, string>;
  hasPage: boolean;
}

/** Appends to the query as text, since parsing and rewriting it would change how the rest is encoded. */
export function withErrorCode(redirectUrl: string, code: string | undefined): string {
  const url = new URL(redirectUrl);
  if (code) url.search = `${url.search}${url.search ? '&' : ''}error=${code}`;
  return url.href;
}

export function answerFor({ state, error, temporary, redirectUrl }: LinkOutcome, { kind, visit }: Visitor): LinkAnswer {
  if (state === 'ready') return { status: 200, headers: {}, hasPage: true };
  if (redirectUrl && (kind === 'browser' || kind === 'button')) {
    return { status: 302, headers: { location: withErrorCode(redirectUrl, error) }, hasPage: false };
  }
  if (state === 'done') return { status: 200, headers: {}, hasPage: visit.wantsPage === true };
  return { status: temporary ? 503 : 400, headers: temporary ? { 'retry-after': '1' } : {}, hasPage: true };
}
