import { BusModule } from '@assent/bus';
import { Module } from '@nestjs/common';
import { CodecController } from './codec.controller';
import { Decoder } from './decode/decoder';
import { Encoder } from './encode/encoder';

@Module({ imports: [BusModule], controllers: [CodecController], providers: [Decoder, Encoder] })
export class CodecModule {}
