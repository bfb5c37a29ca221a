import type { LinkOutcome } from '@assent/contracts';
import { BLANK_PAGE, CONFIRM_PAGE, DONE_PAGE, errorPage } from './link-pages';

/** Who follows a link: a HEAD request, a GET, our own confirmation button, or a mail provider's one-click POST. */
export type Visitor = 'scanner' | 'browser' | 'button' | 'mailbox';

export interface LinkAnswer {
  status: number;
  headers: Record<string, string>;
  page: string;
}

/** Appends to the query as text, since parsing and rewriting it would change how the rest is encoded. */
export function withErrorCode(redirectUrl: string, code: string | undefined): string {
  const url = new URL(redirectUrl);
  if (code) url.search = `${url.search}${url.search ? '&' : ''}error=${code}`;
  return url.href;
}

export function answerFor({ state, error, temporary, redirectUrl }: LinkOutcome, visitor: Visitor): LinkAnswer {
  if (state === 'ready') return { status: 200, headers: {}, page: CONFIRM_PAGE };
  if (redirectUrl && (visitor === 'browser' || visitor === 'button')) {
    return { status: 302, headers: { location: withErrorCode(redirectUrl, error) }, page: BLANK_PAGE };
  }
  if (state === 'done') return { status: 200, headers: {}, page: visitor === 'button' ? DONE_PAGE : BLANK_PAGE };

  const page = errorPage(error ?? 'UNKNOWN', temporary ?? false);
  return temporary ? { status: 503, headers: { 'retry-after': '1' }, page } : { status: 400, headers: {}, page };
}
