import { domainOf, readMailbox } from '@assent/contracts';

/** A domain that every organization may send from, or with `<organization ID>=` before it, only that one. */
export const SENDER_DOMAIN = /^([\w.-]+=)?(\*\.)?[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u;

/** With no entries, any domain will do. */
export function maySendFrom(entries: string[], organizationId: string, sender: string): boolean {
  const domain = domainOf(readMailbox(sender)?.address ?? '');
  const allows = (entry: string): boolean => {
    const [allowed = '', owner = organizationId] = entry.split('=').reverse();
    const fits = allowed.startsWith('*.')
      ? domain.endsWith(`.${domainOf(allowed.slice(2))}`)
      : domain === domainOf(allowed);
    return fits && owner === organizationId;
  };
  return entries.length === 0 || entries.some(allows);
}
