import type { Identity } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { ClientAuth, Configuration } from 'openid-client';
import { identityOf, needsUserInfo } from '../auth/claims.rules';
import { type ProviderSettings, SignInSettings } from '../auth/sign-in-settings';

const TIMEOUT_SECONDS = 8;
const DISCOVERY_MS = 3_600_000;

/** What ties a provider's answer to the browser that asked for it. */
export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
}

/** The OpenID provider. Its library is loaded on first use, since most installations have none. */
@Injectable()
export class Provider {
  /** A failure is not kept, so Assent starts and recovers whether or not the provider is up. */
  private readonly discovered = new LRUCache<'provider', Configuration>({
    max: 1,
    ttl: DISCOVERY_MS,
    fetchMethod: () => this.discover(),
  });

  constructor(private readonly signIn: SignInSettings) {}

  /** Call `assertSetUp` first. */
  get settings(): ProviderSettings {
    return this.signIn.provider as ProviderSettings;
  }

  assertSetUp(): void {
    if (!this.signIn.provider)
      throw new AssentError('NotFound', 'Signing in with a provider is not set up. It needs ASSENT_OIDC_ISSUER.');
  }

  async urlFor({ state, nonce, verifier }: Attempt, redirectUri: string, prompt?: string): Promise<string> {
    const oidc = await import('openid-client');
    return oidc.buildAuthorizationUrl(await this.discovered.forceFetch('provider'), {
      redirect_uri: redirectUri,
      scope: this.settings.scope,
      state,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...(prompt && { prompt }),
    }).href;
  }

  /** `undefined` if the provider turned them away, or they lack the required claim. */
  async identify({ state, nonce, verifier }: Attempt, callback: URL): Promise<Identity | undefined> {
    if (callback.searchParams.get('error') === 'access_denied') return undefined;
    const oidc = await import('openid-client');
    const provider = await this.discovered.forceFetch('provider');
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(provider, callback, checks);
    const idToken = tokens.claims();
    if (!idToken) return undefined;

    const asksMore = provider.serverMetadata().userinfo_endpoint && needsUserInfo(idToken, this.settings);
    const userInfo = asksMore ? await oidc.fetchUserInfo(provider, tokens.access_token, idToken.sub) : {};
    return identityOf(idToken, userInfo, this.settings);
  }

  private async discover(): Promise<Configuration> {
    const oidc = await import('openid-client');
    const { issuer, clientId, clientSecret } = this.settings;
    const authenticate: ClientAuth = (server, ...rest) => {
      const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
      (takesPost ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(clientSecret)(server, ...rest);
    };
    return oidc.discovery(issuer, clientId, undefined, authenticate, {
      timeout: TIMEOUT_SECONDS,
      execute: [oidc.enableNonRepudiationChecks, ...(issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [])],
    });
  }
}
