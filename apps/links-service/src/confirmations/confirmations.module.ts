import { Module } from '@nestjs/common';
import { TokenLinksModule } from '../token-links/token-links.module';
import { Confirmations } from './confirmations';
import { ConfirmationsController } from './confirmations.controller';

@Module({ imports: [TokenLinksModule], controllers: [ConfirmationsController], providers: [Confirmations] })
export class ConfirmationsModule {}
