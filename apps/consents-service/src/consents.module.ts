import { BusModule } from '@assent/bus';
import { DatabaseModule } from '@assent/database';
import { Module } from '@nestjs/common';
import { ChoicesController } from './choices/choices.controller';
import { ChoicesService } from './choices/choices.service';
import { EventRecorder } from './events/event-recorder';
import { EventsController } from './events/events.controller';
import { EventsRepository } from './events/events.repository';
import { EventsService } from './events/events.service';
import { NumericIdsController } from './numeric-ids/numeric-ids.controller';
import { NumericIdsRepository } from './numeric-ids/numeric-ids.repository';
import { NumericIdsService } from './numeric-ids/numeric-ids.service';
import { ApiKeysService } from './organizations/api-keys.service';
import { OrganizationsController } from './organizations/organizations.controller';
import { OrganizationsService } from './organizations/organizations.service';
import { OutboxRelay } from './outbox/outbox-relay';
import { OutboxRepository } from './storage/outbox.repository';
import { SecretsController } from './secrets/secrets.controller';
import { SecretsService } from './secrets/secrets.service';
import { OutboxController } from './outbox/outbox.controller';
import { ErasuresRepository } from './storage/erasures.repository';
import { RelayRepository } from './storage/relay.repository';
import { STORAGE } from './storage/schema';
import { UsersController } from './users/users.controller';
import { UsersRepository } from './users/users.repository';
import { UsersService } from './users/users.service';
import { Writer } from './writes/writer';

@Module({
  imports: [BusModule, DatabaseModule.for(STORAGE)],
  controllers: [
    ChoicesController,
    EventsController,
    NumericIdsController,
    OrganizationsController,
    SecretsController,
    OutboxController,
    UsersController,
  ],
  providers: [
    ApiKeysService,
    ChoicesService,
    EventRecorder,
    EventsRepository,
    EventsService,
    NumericIdsRepository,
    NumericIdsService,
    OrganizationsService,
    OutboxRelay,
    OutboxRepository,
    SecretsService,
    UsersRepository,
    UsersService,
    Writer,
    ErasuresRepository,
    RelayRepository,
  ],
})
export class ConsentsModule {}
