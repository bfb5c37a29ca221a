import { Module } from '@nestjs/common';
import { FollowUps } from './follow-ups';
import { Results } from './results';

@Module({ providers: [FollowUps, Results], exports: [FollowUps, Results] })
export class ResultsModule {}
