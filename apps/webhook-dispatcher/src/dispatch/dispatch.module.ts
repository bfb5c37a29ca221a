import { Module } from '@nestjs/common';
import { LanesModule } from '../lanes/lanes.module';
import { OutboundModule } from '../outbound/outbound.module';
import { Attempter } from './attempter';
import { AttemptsRepository } from './attempts.repository';
import { LeasesRepository } from './leases.repository';
import { Scheduler } from './scheduler';

@Module({
  imports: [LanesModule, OutboundModule],
  providers: [Attempter, AttemptsRepository, LeasesRepository, Scheduler],
  exports: [Scheduler],
})
export class DispatchModule {}
