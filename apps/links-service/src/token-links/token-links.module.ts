import { DirectoryModule } from '@assent/directory';
import { Module } from '@nestjs/common';
import { ShortTokens } from './short-tokens';
import { TokenLinks } from './token-links';
import { TokenLinksController } from './token-links.controller';

@Module({
  imports: [DirectoryModule],
  controllers: [TokenLinksController],
  providers: [ShortTokens, TokenLinks],
  exports: [TokenLinks],
})
export class TokenLinksModule {}
