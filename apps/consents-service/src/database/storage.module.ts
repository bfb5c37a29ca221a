import { DatabaseModule } from '@assent/database';
import { SupervisorModule } from '@assent/loops';
import { Global, Module } from '@nestjs/common';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { ErasuresRepository } from '../outbox/erasures.repository';
import { EventsRepository } from '../events/events.repository';
import { NumericIdsRepository } from '../numeric-ids/numeric-ids.repository';
import { OutboxRepository } from '../outbox/outbox.repository';
import { RelayRepository } from '../outbox/relay.repository';
import { STORAGE } from './schema';
import { UsersRepository } from '../users/users.repository';

const REPOSITORIES = [
  CatalogueRepository,
  ErasuresRepository,
  EventsRepository,
  NumericIdsRepository,
  OutboxRepository,
  RelayRepository,
  UsersRepository,
];

/** The database, and the repositories that several features join in one transaction. */
@Global()
@Module({ imports: [DatabaseModule.for(STORAGE), SupervisorModule], providers: REPOSITORIES, exports: REPOSITORIES })
export class StorageModule {}
