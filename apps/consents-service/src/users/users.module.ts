import { Module } from '@nestjs/common';
import { WritesModule } from '../writes/writes.module';
import { UsersController } from './users.controller';
import { UsersService } from './users.service';

@Module({ imports: [WritesModule], controllers: [UsersController], providers: [UsersService] })
export class UsersModule {}
