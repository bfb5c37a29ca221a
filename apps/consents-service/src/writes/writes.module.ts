import { Module } from '@nestjs/common';
import { UserWriter } from './user-writer';
import { WriteQueue } from './write-queue';

@Module({ providers: [UserWriter, WriteQueue], exports: [WriteQueue] })
export class WritesModule {}
