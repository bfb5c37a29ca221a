import { Module } from '@nestjs/common';
import { OutboxRelay } from './outbox-relay';
import { OutboxController } from './outbox.controller';

@Module({ controllers: [OutboxController], providers: [OutboxRelay] })
export class OutboxModule {}
