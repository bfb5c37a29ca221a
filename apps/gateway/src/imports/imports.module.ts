import { Module } from '@nestjs/common';
import { ImportsController } from './imports.controller';
import { Uploads } from './uploads';

@Module({ controllers: [ImportsController], providers: [Uploads] })
export class ImportsModule {}
