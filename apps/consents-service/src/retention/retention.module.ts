import { Module } from '@nestjs/common';
import { UsersModule } from '../users/users.module';
import { WritesModule } from '../writes/writes.module';
import { Pruner } from './pruner';
import { RetentionController } from './retention.controller';
import { RetentionService } from './retention.service';

@Module({
  imports: [UsersModule, WritesModule],
  controllers: [RetentionController],
  providers: [Pruner, RetentionService],
})
export class RetentionModule {}
