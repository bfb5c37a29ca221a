import { Module } from '@nestjs/common';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { MailHousekeeping } from './mail-housekeeping';
import { MailQueue } from './mail-queue';
import { MailQuotas } from './mail-quotas';
import { MailController } from './mail.controller';
import { MailsService } from './mails.service';

@Module({
  imports: [SuppressionsModule],
  controllers: [MailController],
  providers: [MailHousekeeping, MailQueue, MailQuotas, MailsService],
  exports: [MailQueue, MailQuotas],
})
export class MailModule {}
