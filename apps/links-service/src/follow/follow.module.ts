import { Module } from '@nestjs/common';
import { DigestLinksModule } from '../digest-links/digest-links.module';
import { PreferencesModule } from '../preferences/preferences.module';
import { ResultsModule } from '../results/results.module';
import { TokenLinksModule } from '../token-links/token-links.module';
import { EventLinks } from './event-links';
import { FollowController } from './follow.controller';
import { LinkFollower } from './link-follower';

@Module({
  imports: [DigestLinksModule, PreferencesModule, ResultsModule, TokenLinksModule],
  controllers: [FollowController],
  providers: [EventLinks, LinkFollower],
})
export class FollowModule {}
