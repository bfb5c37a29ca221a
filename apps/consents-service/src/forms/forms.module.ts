import { Module } from '@nestjs/common';
import { LinkPagesModule } from '../link-pages/link-pages.module';
import { MailModule } from '../mail/mail.module';
import { FormsController } from './forms.controller';
import { FormsService } from './forms.service';
import { LinkRequests } from './link-requests';

@Module({
  imports: [LinkPagesModule, MailModule],
  controllers: [FormsController],
  providers: [FormsService, LinkRequests],
})
export class FormsModule {}
