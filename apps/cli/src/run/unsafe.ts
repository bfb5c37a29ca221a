import type { Environment } from '@assent/settings';
import { withOrganizations } from '../storage/connect';

export const isLoopback = (host: string): boolean => ['127.0.0.1', 'localhost', '::1', '[::1]'].includes(host);

/** What an installation that the public can reach should not have. One that only this machine can reach hears none of it. */
export async function unsafeForPublic(environment: Environment, host: string): Promise<string[]> {
  const publicUrl = environment.httpUrl('ASSENT_PUBLIC_URL');
  const hasProxy = environment.list('ASSENT_TRUSTED_PROXIES').length > 0;
  if (isLoopback(host) && !hasProxy && (!publicUrl || isLoopback(new URL(publicUrl).hostname))) return [];

  const hasHosts = environment.list('ASSENT_ALLOWED_REDIRECT_HOSTS').length > 0;
  const organizations = await withOrganizations(environment, (all) => all.list());
  const named = (test: (one: (typeof organizations)[number]) => boolean): string =>
    organizations
      .filter(test)
      .slice(0, 10)
      .map(({ id }) => id)
      .join(', ');
  const [open, unsigned] = [
    named((one) => !hasHosts && one.allowed_redirect_hosts.length === 0),
    named((one) => one.allow_unauthenticated_sync),
  ];
  const reachesLoopback = environment
    .list('ASSENT_WEBHOOK_ALLOWED_NETWORKS')
    .some((network) => /^(127\.|::1|0\.0\.0\.0)/.test(network));
  return [
    !publicUrl && "ASSENT_PUBLIC_URL is not set, so links take their address from each request's Host header.",
    publicUrl?.startsWith('http:') &&
      'ASSENT_PUBLIC_URL is plain HTTP, so links and keys travel unencrypted. Put a TLS proxy in front.',
    isLoopback(host) &&
      !hasProxy &&
      'ASSENT_TRUSTED_PROXIES is not set, so all clients behind the proxy share one rate limit.',
    reachesLoopback &&
      'Webhooks may reach this machine. Set ASSENT_WEBHOOK_ALLOWED_NETWORKS to "none", or to your receivers.',
    open &&
      `Links can redirect to any site. Set ASSENT_ALLOWED_REDIRECT_HOSTS, or the hosts in the console's Settings for: ${open}.`,
    unsigned &&
      `Anyone who knows a user's ID can change their choices. Switch off allow_unauthenticated_sync for: ${unsigned}.`,
  ].flatMap((warning) => warning || []);
}
