import { BusModule } from '@assent/bus';
import { Module } from '@nestjs/common';
import { ConfirmationsModule } from './confirmations/confirmations.module';
import { FollowModule } from './follow/follow.module';
import { TokenLinksModule } from './token-links/token-links.module';

@Module({ imports: [BusModule, ConfirmationsModule, FollowModule, TokenLinksModule] })
export class LinksModule {}
