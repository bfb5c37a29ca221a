import { Module } from '@nestjs/common';
import { PreferencePage } from './preference-page';

@Module({ providers: [PreferencePage], exports: [PreferencePage] })
export class PreferencesModule {}
