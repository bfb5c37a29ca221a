import { Module } from '@nestjs/common';
import { LinksModule } from '../links/links.module';
import { Mailer } from './mailer';
import { MailsController } from './mails.controller';

@Module({ imports: [LinksModule], controllers: [MailsController], providers: [Mailer], exports: [Mailer] })
export class MailModule {}
