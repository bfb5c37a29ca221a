import { type Config, type SyncClient, createSyncClient } from '@assent/sync-client';
import { page, siteDomain } from './page';
import { askedIn, byId } from './standing';
import type { View } from './types';

/** The browser client for a view. Durations in the page's own `didomiConfig` come first. */
export function clientFor(view: View, address: URL, user: Config['user']): SyncClient {
  const { app, cookies, sync } = page.didomiConfig ?? {};
  const { purposes, vendors } = askedIn(view);
  const grantSeconds = app?.consentDuration ?? view.client.consentDuration!;
  const refusalSeconds = app?.deniedConsentDuration ?? view.client.deniedConsentDuration!;
  const rules =
    view.regulation === 'gdpr'
      ? { consentDuration: Math.max(grantSeconds, refusalSeconds), deniedConsentDuration: refusalSeconds }
      : // Where no choice means yes, a refusal must not run out, and tags must wait for the account's.
        {
          consentDuration: Infinity,
          deniedConsentDuration: Infinity,
          ignoreConsentBefore: new Date(0),
          sync: { ...sync, delayNotice: true },
        };
  return createSyncClient({
    ...view.client,
    ...rules,
    apiPath: new URL('.', address).href,
    key: address.searchParams.get('key')!,
    regulation: view.regulation,
    purposes: byId(purposes, ({ number }) => number),
    vendors: byId(vendors, ({ number }) => number),
    // A short life for grants must not shorten that of the refusals beside them.
    wording: byId(purposes, ({ wording }) => ({
      ...wording,
      lifetime: Math.min(wording.lifetime ?? Infinity, grantSeconds),
    })),
    gpc: view.gpc,
    cookieDomain: cookies?.local?.customDomain ?? siteDomain(),
    user,
  });
}
