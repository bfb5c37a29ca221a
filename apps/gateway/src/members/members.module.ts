import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { MembersController } from './members.controller';
import { Provider } from './provider';
import { SignInFlow } from './sign-in';
import { SignInController } from './sign-in.controller';

@Module({
  imports: [AuthModule],
  controllers: [MembersController, SignInController],
  providers: [Provider, SignInFlow],
})
export class MembersModule {}
