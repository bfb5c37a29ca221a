import { Module } from '@nestjs/common';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { WritesModule } from '../writes/writes.module';
import { ContactsController } from './contacts.controller';
import { ContactsRepository } from './contacts.repository';
import { ContactsService } from './contacts.service';
import { DifferencesRepository } from './differences.repository';
import { Holders } from './holders';
import { Watcher } from './watcher';

@Module({
  imports: [SuppressionsModule, WritesModule],
  controllers: [ContactsController],
  providers: [ContactsRepository, ContactsService, DifferencesRepository, Holders, Watcher],
})
export class ConnectorsModule {}
