import { Module } from '@nestjs/common';
import { IntakeModule } from '../intake/intake.module';
import { Eraser } from './eraser';
import { ErasuresRepository } from './erasures.repository';
import { Wiper } from './wiper';

@Module({ imports: [IntakeModule], providers: [Eraser, ErasuresRepository, Wiper], exports: [Wiper] })
export class ErasureModule {}
