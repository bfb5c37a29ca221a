import { Module } from '@nestjs/common';
import { MailModule } from '../mail/mail.module';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { WritesModule } from '../writes/writes.module';
import { ConfirmationsService } from './confirmations.service';
import { SignUpsController } from './sign-ups.controller';
import { SignUpsService } from './sign-ups.service';

@Module({
  imports: [MailModule, SuppressionsModule, WritesModule],
  controllers: [SignUpsController],
  providers: [ConfirmationsService, SignUpsService],
})
export class SignUpsModule {}
