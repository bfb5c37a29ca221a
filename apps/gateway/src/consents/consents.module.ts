import { Module } from '@nestjs/common';
import { MailModule } from '../mail/mail.module';
import { ProofsModule } from '../proofs/proofs.module';
import { BatchController } from './batch.controller';
import { EventsController } from './events.controller';
import { UsersController } from './users.controller';

@Module({ imports: [MailModule, ProofsModule], controllers: [EventsController, UsersController, BatchController] })
export class ConsentsModule {}
