import { Module } from '@nestjs/common';
import { OlderAddresses } from './older-addresses';
import { SearchController } from './search.controller';
import { SearchService } from './search.service';

@Module({ controllers: [SearchController], providers: [OlderAddresses, SearchService] })
export class SearchModule {}
