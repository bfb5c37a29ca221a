import { Module } from '@nestjs/common';
import { WebhookSecrets } from './webhook-secrets';

@Module({ providers: [WebhookSecrets], exports: [WebhookSecrets] })
export class SecretsModule {}
