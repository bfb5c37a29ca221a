import { Module } from '@nestjs/common';
import { DispatchModule } from '../dispatch/dispatch.module';
import { Distributor } from './distributor';
import { Intake } from './intake';
import { IntakeRepository } from './intake.repository';
import { OutboxReader } from './outbox-reader';
import { OutboxWatch } from './outbox-watch';
import { ParkedChangesRepository } from './parked-changes.repository';
import { PositionRepository } from './position.repository';
import { Unparker } from './unparker';

@Module({
  imports: [DispatchModule],
  providers: [
    Distributor,
    Intake,
    IntakeRepository,
    OutboxReader,
    OutboxWatch,
    ParkedChangesRepository,
    PositionRepository,
    Unparker,
  ],
  exports: [IntakeRepository, OutboxWatch, ParkedChangesRepository, PositionRepository],
})
export class IntakeModule {}
