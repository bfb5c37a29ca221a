import { Module } from '@nestjs/common';
import { LinkPagesRepository } from './link-pages.repository';
import { LinkPagesController } from './link-pages.controller';
import { LinkPagesService } from './link-pages.service';
import { LinkResultsService } from './link-results.service';

@Module({
  controllers: [LinkPagesController],
  providers: [LinkPagesRepository, LinkPagesService, LinkResultsService],
  exports: [LinkPagesRepository, LinkPagesService],
})
export class LinkPagesModule {}
