import { Handles } from '@assent/bus';
import type { MailSetup } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { DispatcherSettings } from '../settings';

@Controller()
export class MailController {
  constructor(private readonly settings: DispatcherSettings) {}

  @Handles('assent.mail-queue.setup')
  setup(): Promise<MailSetup> {
    return Promise.resolve(this.settings.mail.setup);
  }
}
