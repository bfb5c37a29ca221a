import { Module } from '@nestjs/common';
import { UserWriter } from './user-writer';
import { WriteQueue } from './write-queue';
import { WriteRate } from './write-rate';

@Module({ providers: [UserWriter, WriteQueue, WriteRate], exports: [UserWriter, WriteQueue, WriteRate] })
export class WritesModule {}
