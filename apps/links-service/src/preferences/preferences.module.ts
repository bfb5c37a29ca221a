import { Module } from '@nestjs/common';
import { ResultsModule } from '../results/results.module';
import { PreferencePage } from './preference-page';

@Module({ imports: [ResultsModule], providers: [PreferencePage], exports: [PreferencePage] })
export class PreferencesModule {}
