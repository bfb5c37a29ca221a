import { Module } from '@nestjs/common';
import { LinkPagesModule } from '../link-pages/link-pages.module';
import { NumericIdsModule } from '../numeric-ids/numeric-ids.module';
import { NoticeController } from './notice.controller';
import { NoticeService } from './notice.service';

@Module({ imports: [LinkPagesModule, NumericIdsModule], controllers: [NoticeController], providers: [NoticeService] })
export class NoticeModule {}
