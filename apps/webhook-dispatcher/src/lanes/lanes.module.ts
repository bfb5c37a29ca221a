import { Module } from '@nestjs/common';
import { LanesRepository } from './lanes.repository';
import { RevivalRepository } from './revival.repository';

@Module({ providers: [LanesRepository, RevivalRepository], exports: [LanesRepository, RevivalRepository] })
export class LanesModule {}
