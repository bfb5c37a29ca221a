import type { LinkIntent, LinkVisit } from '@assent/contracts';
import { LANGUAGE_PATTERN } from '@assent/validation';
import type { RawBodyRequest } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { BUTTON_FIELD, readForm } from './pages/preference-form';

/** As a field's name, in a form that is URL-encoded or multipart. */
const ONE_CLICK_FIELD = /(^|&|name="?)List-Unsubscribe\b/i;

const MAX_LANGUAGES = 10;
const MAX_HEADER_LENGTH = 512;

/** Who follows a link: a HEAD request, a GET, a button on one of our pages, or a mail provider's one-click POST. */
export type VisitorKind = 'scanner' | 'browser' | 'button' | 'mailbox';

const INTENTS: Record<VisitorKind, LinkIntent> = {
  scanner: 'inspect',
  browser: 'open',
  button: 'submit',
  mailbox: 'submit',
};

export interface Visitor {
  kind: VisitorKind;
  intent: LinkIntent;
  visit: LinkVisit;
}

/** RFC 8058 prescribes a body, but mail providers send all sorts. So any POST but our own button's is one-click. */
function kindOf({ method, rawBody }: RawBodyRequest<FastifyRequest>): VisitorKind {
  if (method !== 'POST') return method === 'HEAD' ? 'scanner' : 'browser';
  if (!rawBody?.includes(BUTTON_FIELD)) return 'mailbox';
  return ONE_CLICK_FIELD.test(rawBody.toString('latin1')) ? 'mailbox' : 'button';
}

export function languagesIn(header: string | undefined): string[] {
  if (!header || header === '*') return [];
  const languages = new Negotiator({ headers: { 'accept-language': header.slice(0, MAX_HEADER_LENGTH) } }).languages();
  return languages.filter((language) => LANGUAGE_PATTERN.test(language)).slice(0, MAX_LANGUAGES);
}

/** A program that takes anything gets no page for a success. */
function namesHtml(header = ''): boolean {
  if (!/text\/html/i.test(header)) return false;
  const types = new Negotiator({ headers: { accept: header.slice(0, MAX_HEADER_LENGTH) } }).mediaTypes();
  return types.some((type) => type.toLowerCase() === 'text/html');
}

export function visitorOf(request: RawBodyRequest<FastifyRequest>): Visitor {
  const { headers, rawBody } = request;
  const kind = kindOf(request);
  const form = kind === 'button' ? readForm(rawBody as Buffer) : undefined;
  const wantsPage = kind === 'button' || namesHtml(headers.accept);
  return {
    kind,
    intent: INTENTS[kind],
    visit: { languages: languagesIn(headers['accept-language']), form, wantsPage },
  };
}
