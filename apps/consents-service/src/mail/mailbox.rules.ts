import { domainOf } from '@assent/contracts';

/** The same for all spellings that are known to reach one inbox, so that none of them gets round its limit. */
export function mailboxOf(address: string): string {
  const [name = ''] = address.toLowerCase().split(/(?!^)[+@]/);
  const domain = domainOf(address);
  return /^(gmail|googlemail)\.com$/.test(domain) ? `${name.replaceAll('.', '')}@gmail.com` : `${name}@${domain}`;
}
