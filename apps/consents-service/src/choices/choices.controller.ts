import { Handles } from '@assent/bus';
import type { RequestOf, StoredChoices } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { ChoicesService } from './choices.service';

@Controller()
export class ChoicesController {
  constructor(private readonly choices: ChoicesService) {}

  @Handles('assent.choices.read')
  read(@Payload() request: RequestOf<'assent.choices.read'>): Promise<StoredChoices | null> {
    return this.choices.read(request);
  }

  @Handles('assent.choices.read-many')
  readMany(@Payload() { queries }: RequestOf<'assent.choices.read-many'>): Promise<(StoredChoices | null)[]> {
    return this.choices.readMany(queries);
  }
}
