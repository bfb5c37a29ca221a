import type { StreamSettings } from '@assent/bus';
import { KeyRing, Vault } from '@assent/keys';
import type { Environment } from '@assent/settings';

export class ConsentsSettings {
  readonly secretVault: Vault;
  /** The retention also holds for the outbox, which is what a lost stream is rebuilt from. */
  readonly stream: StreamSettings;

  constructor(environment: Environment) {
    this.secretVault = new Vault(KeyRing.read(environment, 'ASSENT_ENCRYPTION_KEYS'), 'digest-secrets');
    this.stream = {
      replicas: environment.integer('ASSENT_STREAM_REPLICAS', 1, 1, 5),
      retentionMs: environment.integer('ASSENT_CHANGE_RETENTION_HOURS', 72, 1, 2400) * 3_600_000,
    };
  }
}
