import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { BrandsController } from './brands.controller';
import { LinkPagesController } from './link-pages.controller';
import { LinksController } from './links.controller';
import { PageMaker } from './page-maker';

@Module({
  imports: [AuthModule],
  controllers: [LinksController, LinkPagesController, BrandsController],
  providers: [PageMaker],
  exports: [PageMaker],
})
export class LinksModule {}
