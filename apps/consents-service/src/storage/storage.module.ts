import { DatabaseModule } from '@assent/database';
import { Global, Module } from '@nestjs/common';
import { CatalogueRepository } from './catalogue.repository';
import { ErasuresRepository } from './erasures.repository';
import { EventsRepository } from './events.repository';
import { NumericIdsRepository } from './numeric-ids.repository';
import { OutboxRepository } from './outbox.repository';
import { RelayRepository } from './relay.repository';
import { STORAGE } from './schema';
import { UsersRepository } from './users.repository';

const REPOSITORIES = [
  CatalogueRepository,
  ErasuresRepository,
  EventsRepository,
  NumericIdsRepository,
  OutboxRepository,
  RelayRepository,
  UsersRepository,
];

@Global()
@Module({ imports: [DatabaseModule.for(STORAGE)], providers: REPOSITORIES, exports: REPOSITORIES })
export class StorageModule {}
