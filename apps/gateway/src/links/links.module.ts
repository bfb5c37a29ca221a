import { Module } from '@nestjs/common';
import { LinkPagesController } from './link-pages.controller';
import { LinksController } from './links.controller';
import { PageMaker } from './page-maker';

@Module({controllers: [LinksController, LinkPagesController], providers: [PageMaker]})
export class LinksModule {}
