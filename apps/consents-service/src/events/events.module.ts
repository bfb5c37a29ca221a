import { Module } from '@nestjs/common';
import { WritesModule } from '../writes/writes.module';
import { EventsController } from './events.controller';
import { EventsService } from './events.service';

@Module({ imports: [WritesModule], controllers: [EventsController], providers: [EventsService] })
export class EventsModule {}
