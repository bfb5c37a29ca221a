import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { LinkPagesController } from './link-pages.controller';
import { LinksController } from './links.controller';
import { PageMaker } from './page-maker';

@Module({ imports: [AuthModule], controllers: [LinksController, LinkPagesController], providers: [PageMaker] })
export class LinksModule {}
