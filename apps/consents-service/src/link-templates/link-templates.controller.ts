import { Handles } from '@assent/bus';
import type { RequestOf, SealedTemplate } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { LinkTemplatesRepository } from './link-templates.repository';
import { LinkTemplatesService } from './link-templates.service';

@Controller()
export class LinkTemplatesController {
  constructor(
    private readonly service: LinkTemplatesService,
    private readonly templates: LinkTemplatesRepository,
  ) {}

  @Handles('assent.link-templates.store')
  store(@Payload() request: RequestOf<'assent.link-templates.store'>): Promise<void> {
    return this.service.store(request);
  }

  @Handles('assent.link-templates.find')
  find(@Payload() { id }: RequestOf<'assent.link-templates.find'>): Promise<SealedTemplate | null> {
    return this.templates.find(id);
  }
}
