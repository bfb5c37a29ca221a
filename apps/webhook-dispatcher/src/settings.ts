import { KeyRing, Vault } from '@assent/keys';
import type { Environment } from '@assent/settings';
import { MailSettings } from './mail/mail-settings';
import { AddressGuard } from './outbound/address-guard';

export class DispatcherSettings {
  readonly vault: Vault;
  readonly addressGuard: AddressGuard;
  readonly proxyUrl?: string;
  /** Attempts in flight to one webhook, across all replicas. */
  readonly concurrency: number;
  readonly timeoutMs: number;
  /** For delivered and purged deliveries, messages that were set aside, and what a paused webhook holds of erased users. */
  readonly retentionMs: number;
  readonly mail: MailSettings;

  constructor(environment: Environment) {
    this.vault = new Vault(KeyRing.read(environment, 'ASSENT_ENCRYPTION_KEYS'), 'webhook-secrets');
    this.addressGuard = new AddressGuard(
      environment.list('ASSENT_WEBHOOK_ALLOWED_NETWORKS').filter((network) => network !== 'none'),
    );
    this.proxyUrl = environment.httpUrl('ASSENT_WEBHOOK_PROXY_URL');
    this.concurrency = environment.integer('ASSENT_WEBHOOK_CONCURRENCY', 16, 1, 256);
    this.timeoutMs = environment.integer('ASSENT_WEBHOOK_TIMEOUT_SECONDS', 10, 1, 60) * 1000;
    this.retentionMs = environment.integer('ASSENT_DELIVERY_RETENTION_HOURS', 168, 1, 87_600) * 3_600_000;
    this.mail = new MailSettings(environment);
  }
}
