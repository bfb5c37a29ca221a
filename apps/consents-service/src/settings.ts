import type { KeyObject } from 'node:crypto';
import type { StreamSettings } from '@assent/bus';
import { SetupError } from '@assent/errors';
import { KeyRing, Vault } from '@assent/keys';
import type { Environment } from '@assent/settings';
import { SENDER_DOMAIN } from './brands/sender-domains.rules';

export class ConsentsSettings {
  readonly secretVault: Vault;
  readonly logVault: Vault;
  readonly mailVault: Vault;
  /** After a rotation, the counts of the last hour start again. */
  readonly quotaKey: KeyObject;
  /** The retention also holds for the outbox, which is what a lost stream is rebuilt from. */
  readonly stream: StreamSettings;
  /** Empty: a brand may send from any. */
  readonly senderDomains: string[];

  constructor(environment: Environment) {
    const keys = KeyRing.read(environment, 'ASSENT_ENCRYPTION_KEYS');
    this.secretVault = new Vault(keys, 'digest-secrets');
    this.logVault = new Vault(keys, 'log-keys');
    this.mailVault = new Vault(keys, 'mailed-links');
    [{ key: this.quotaKey }] = keys.derive('mail quotas');
    this.stream = {
      replicas: environment.integer('ASSENT_STREAM_REPLICAS', 0, 1, 5) || undefined,
      maxBytes: environment.integer('ASSENT_STREAM_MAX_BYTES', 0, 1024, Number.MAX_SAFE_INTEGER) || undefined,
      isRetentionGiven: environment.optional('ASSENT_CHANGE_RETENTION_HOURS') !== undefined,
      retentionMs: environment.integer('ASSENT_CHANGE_RETENTION_HOURS', 72, 1, 2400) * 3_600_000,
    };

    this.senderDomains = environment.list('ASSENT_MAIL_SENDER_DOMAINS');
    const wrong = this.senderDomains.find((entry) => !SENDER_DOMAIN.test(entry));
    if (wrong) {
      throw new SetupError(
        `ASSENT_MAIL_SENDER_DOMAINS must list domains such as example.com, *.example.com or <organization ID>=example.com, not "${wrong}".`,
      );
    }
  }
}
