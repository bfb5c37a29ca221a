import { isHttpUrl } from '@assent/validation';

function isListed(hostname: string, hosts: string[]): boolean {
  return (
    hosts.length === 0 ||
    hosts.some((host) => (host.startsWith('*.') ? hostname.endsWith(host.slice(1)) : hostname === host))
  );
}

/** The URL as a browser will read it, if it is http(s) and every list allows its host. An empty list allows all. */
export function allowedRedirect(url: string | undefined, ...hostLists: string[][]): string | undefined {
  if (!isHttpUrl(url)) return undefined;
  const { hostname, href } = new URL(url);
  return hostLists.every((hosts) => isListed(hostname, hosts)) ? href : undefined;
}
