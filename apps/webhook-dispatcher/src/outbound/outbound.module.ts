import { Module } from '@nestjs/common';
import { SecretsModule } from '../secrets/secrets.module';
import { HttpClient } from './http-client';
import { OAuthTokens } from './oauth-tokens';
import { Sender } from './sender';

@Module({ imports: [SecretsModule], providers: [HttpClient, OAuthTokens, Sender], exports: [HttpClient, Sender] })
export class OutboundModule {}
