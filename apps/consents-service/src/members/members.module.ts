import { Module } from '@nestjs/common';
import { MembersController } from './members.controller';
import { MembersService } from './members.service';
import { SessionsService } from './sessions.service';

@Module({ controllers: [MembersController], providers: [MembersService, SessionsService] })
export class MembersModule {}
