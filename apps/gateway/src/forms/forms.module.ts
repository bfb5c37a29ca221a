import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { LinksModule } from '../links/links.module';
import { MailModule } from '../mail/mail.module';
import { FormLimits } from './form-limits';
import { FormPageController } from './form-page.controller';
import { FormsController } from './forms.controller';
import { PublicForms } from './public-forms';
import { SignUpsController } from './sign-ups.controller';

@Module({
  imports: [AuthModule, LinksModule, MailModule],
  controllers: [FormsController, FormPageController, SignUpsController],
  providers: [FormLimits, PublicForms],
})
export class FormsModule {}
