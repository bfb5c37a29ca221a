import { Module } from '@nestjs/common';
import { LinkPagesModule } from '../link-pages/link-pages.module';
import { BrandsController } from './brands.controller';
import { BrandsService } from './brands.service';

@Module({ imports: [LinkPagesModule], controllers: [BrandsController], providers: [BrandsService] })
export class BrandsModule {}
