import { type LookupAddress, lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import { SetupError } from '@assent/errors';
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Network = [Address, number];

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');

const REFUSAL = 'a private, loopback or link-local address that ASSENT_WEBHOOK_ALLOWED_NETWORKS does not list';

function readNetwork(text: string): Network {
  if (ipaddr.isValidCIDR(text)) return ipaddr.parseCIDR(text);
  if (ipaddr.isValid(text)) return [ipaddr.parse(text), text.includes(':') ? 128 : 32];
  throw new SetupError(
    `ASSENT_WEBHOOK_ALLOWED_NETWORKS must list addresses or ranges such as 10.1.0.0/16, not "${text}".`,
  );
}

const isIn = (address: Address, network: Network): boolean =>
  address.kind() === network[0].kind() && address.match(network);

/** An IPv4 address that is written as IPv6 is judged as what it reaches. */
function unwrap(text: string): Address {
  const address = ipaddr.process(text);
  return isIn(address, NAT64) ? ipaddr.fromByteArray(address.toByteArray().slice(12)) : address;
}

/** Keeps webhooks from being a way into the network that Assent runs in. Only public addresses pass, and those listed. */
export class AddressGuard {
  private readonly allowedNetworks: Network[];

  constructor(allowedNetworks: string[]) {
    this.allowedNetworks = allowedNetworks.map(readNetwork);
  }

  allows(ip: string): boolean {
    const address = unwrap(ip);
    const isPublic = address.range() === 'unicast' && (address.kind() === 'ipv4' || isIn(address, GLOBAL_IPV6));
    return isPublic || this.allowedNetworks.some((network) => isIn(address, network));
  }

  /** What can be seen to be wrong without asking DNS. Names are judged when they are connected to. */
  urlProblem(url: string): string | undefined {
    const { hostname, username, password } = new URL(url);
    if (username || password)
      return 'must not hold a user name or password; send an Authorization header with headers, or use oauth';

    const host = hostname.replace(/^\[|\]$/g, '');
    const addresses = /(^|\.)localhost\.?$/.test(host) ? ['127.0.0.1', '::1'] : ipaddr.isValid(host) ? [host] : [];
    return addresses.length === 0 || addresses.some((ip) => this.allows(ip)) ? undefined : `points to ${REFUSAL}`;
  }

  /** For `net.connect`. The socket uses the very addresses that were judged, so a name cannot change in between. */
  readonly lookup: LookupFunction = (hostname, options, done) => {
    lookup(hostname, { ...options, all: true }, (error, found: LookupAddress[] = []) => {
      const allowed = found.filter(({ address }) => this.allows(address));
      const [first] = allowed;
      if (error || !first) done(error ?? new Error(`The host is ${REFUSAL}`), []);
      else if (options.all) done(null, allowed);
      else done(null, first.address, first.family);
    });
  };
}
