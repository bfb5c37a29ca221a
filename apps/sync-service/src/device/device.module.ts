import { DirectoryModule } from '@assent/directory';
import { Module } from '@nestjs/common';
import { Authenticator } from './authenticator';

@Module({ imports: [DirectoryModule], providers: [Authenticator], exports: [Authenticator] })
export class DeviceModule {}
