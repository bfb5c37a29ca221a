import { HOST_PATTERN } from '@assent/contracts';
import { SetupError } from '@assent/errors';
import { KeyRing } from '@assent/keys';
import type { Environment } from '@assent/settings';

export class LinksSettings {
  readonly signingKeys: KeyRing;
  /** Holds for every link, beside its organization's own list. Empty: anywhere. */
  readonly allowedRedirectHosts: string[];

  constructor(environment: Environment) {
    this.signingKeys = KeyRing.read(environment, 'ASSENT_SIGNING_KEYS');
    this.allowedRedirectHosts = environment.list('ASSENT_ALLOWED_REDIRECT_HOSTS').map((host) => host.toLowerCase());

    const wrong = this.allowedRedirectHosts.find((host) => !HOST_PATTERN.test(host));
    if (wrong) {
      throw new SetupError(
        `ASSENT_ALLOWED_REDIRECT_HOSTS must list hosts such as example.com or *.example.com, not "${wrong}".`,
      );
    }
  }
}
