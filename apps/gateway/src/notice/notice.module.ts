import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { NoticeController } from './notice.controller';
import { VisitorController } from './visitor.controller';

@Module({ imports: [AuthModule], controllers: [NoticeController, VisitorController] })
export class NoticeModule {}
