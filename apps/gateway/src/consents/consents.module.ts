import { Module } from '@nestjs/common';
import { ProofsModule } from '../proofs/proofs.module';
import { BatchController } from './batch.controller';
import { EventsController } from './events.controller';
import { UsersController } from './users.controller';

@Module({ imports: [ProofsModule], controllers: [EventsController, UsersController, BatchController] })
export class ConsentsModule {}
