import { BusModule } from '@assent/bus';
import { Module } from '@nestjs/common';
import { FollowModule } from './follow/follow.module';
import { TokenLinksModule } from './token-links/token-links.module';

@Module({ imports: [BusModule, FollowModule, TokenLinksModule] })
export class LinksModule {}
