import { Module } from '@nestjs/common';
import { Copier } from './copier';

@Module({ providers: [Copier] })
export class RecoveryModule {}
