import { Module } from '@nestjs/common';
import { IntakeModule } from '../intake/intake.module';
import { Eraser } from './eraser';
import { ErasuresRepository } from './erasures.repository';
import { Wiper } from './wiper';
import { Withholding } from './withholding';

@Module({
  imports: [IntakeModule],
  providers: [Eraser, ErasuresRepository, Wiper, Withholding],
  exports: [ErasuresRepository, Wiper, Withholding],
})
export class ErasureModule {}
