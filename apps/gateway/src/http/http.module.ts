import { Global, Module } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { JsonBodies } from './json-bodies';
import { ShapePipe } from './shape.pipe';

/** What every area's routes share. */
@Global()
@Module({ providers: [JsonBodies, { provide: APP_PIPE, useClass: ShapePipe }], exports: [JsonBodies] })
export class HttpModule {}
