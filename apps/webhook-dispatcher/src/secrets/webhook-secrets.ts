import { reseal } from '@assent/database';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { DispatcherSettings } from '../settings';
import { WebhookRow } from '../webhooks/webhook.entity';
import type { Secrets } from './signature.rules';

/** All of a webhook's secrets, encrypted as one value. */
@Injectable()
export class WebhookSecrets implements OnModuleInit {
  private readonly opened = new WeakMap<WebhookRow, Secrets>();

  constructor(
    private readonly database: DataSource,
    private readonly settings: DispatcherSettings,
  ) {}

  onModuleInit(): Promise<void> {
    return reseal(this.database.getRepository(WebhookRow), 'sealed_secrets', this.settings.vault, ({ id }) => id);
  }

  seal(webhookId: string, secrets: Secrets): string {
    return this.settings.vault.seal(JSON.stringify(secrets), webhookId);
  }

  /** None if the key is lost: such a webhook must still be listed, so that it can be deleted. */
  headerNames(webhook: WebhookRow): string[] {
    try {
      return Object.keys(this.open(webhook).headers ?? {});
    } catch {
      return [];
    }
  }

  open(webhook: WebhookRow): Secrets {
    let secrets = this.opened.get(webhook);
    if (!secrets) {
      secrets = JSON.parse(this.settings.vault.open(webhook.sealed_secrets, webhook.id).toString()) as Secrets;
      this.opened.set(webhook, secrets);
    }
    return secrets;
  }
}
