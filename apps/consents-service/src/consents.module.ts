import { BusModule } from '@assent/bus';
import { Module } from '@nestjs/common';
import { CatalogueModule } from './catalogue/catalogue.module';
import { ChoicesModule } from './choices/choices.module';
import { EventsModule } from './events/events.module';
import { NumericIdsModule } from './numeric-ids/numeric-ids.module';
import { OrganizationsModule } from './organizations/organizations.module';
import { OutboxModule } from './outbox/outbox.module';
import { ProofsModule } from './proofs/proofs.module';
import { SecretsModule } from './secrets/secrets.module';
import { StorageModule } from './storage/storage.module';
import { UsersModule } from './users/users.module';

@Module({
  imports: [
    BusModule,
    StorageModule,
    CatalogueModule,
    ChoicesModule,
    EventsModule,
    NumericIdsModule,
    OrganizationsModule,
    OutboxModule,
    ProofsModule,
    SecretsModule,
    UsersModule,
  ],
})
export class ConsentsModule {}
