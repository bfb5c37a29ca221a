import { Module } from '@nestjs/common';
import { MailCourier } from './mail-courier';
import { MailController } from './mail.controller';

@Module({ controllers: [MailController], providers: [MailCourier] })
export class MailModule {}
