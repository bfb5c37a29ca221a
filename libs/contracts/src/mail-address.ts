import { domainToASCII } from 'node:url';

/** No quotes, comments, routes or encoded words: nothing that a mail server could read as a second recipient. */
const LOCAL_PART = /^(?!.*=\?)[\w#$&'*+/=?^`{|}~-]+(\.[\w#$&'*+/=?^`{|}~-]+)*$/;
const DOMAIN = /^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z][a-z0-9-]{0,61}[a-z0-9]$/;

export interface Mailbox {
  name: string;
  address: string;
}

/** In lower case, and in Punycode. Empty if it is none. */
export function domainOf(address: string): string {
  const domain = address.slice(address.indexOf('@') + 1);
  return /^[\p{L}\p{M}\p{N}.-]+$/u.test(domain) ? domainToASCII(domain) : '';
}

/** Whether this is one address that Assent can mail. `isAddress` is wider, since a refusal must find any spelling. */
export function isMailAddress(text: string): boolean {
  const at = text.indexOf('@');
  return text.length <= 254 && at > 0 && at <= 64 && LOCAL_PART.test(text.slice(0, at)) && DOMAIN.test(domainOf(text));
}

/** Reads `news@example.com` or `The Daily <news@example.com>`. */
export function readMailbox(text: string): Mailbox | undefined {
  const [, name = '', address = text.trim()] = /^([^<>\p{Cc}]*)<([^<>]*)>$/u.exec(text.trim()) ?? [];
  return isMailAddress(address) ? { name: name.trim().replace(/^"(.*)"$/, '$1'), address } : undefined;
}
