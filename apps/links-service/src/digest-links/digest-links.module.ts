import { DirectoryModule } from '@assent/directory';
import { Module } from '@nestjs/common';
import { DigestLinks } from './digest-links';

@Module({ imports: [DirectoryModule], providers: [DigestLinks], exports: [DigestLinks] })
export class DigestLinksModule {}
