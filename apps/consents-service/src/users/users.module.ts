import { Module } from '@nestjs/common';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { WritesModule } from '../writes/writes.module';
import { Eraser } from './eraser';
import { UsersController } from './users.controller';
import { UsersService } from './users.service';

@Module({
  imports: [SuppressionsModule, WritesModule],
  controllers: [UsersController],
  providers: [Eraser, UsersService],
  exports: [Eraser],
})
export class UsersModule {}
