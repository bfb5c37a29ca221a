import { Handles } from '@assent/bus';
import type { OffsetPage, OpenedForm, RequestContext, RequestOf, StoredForm } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { FormsService } from './forms.service';
import { LinkRequests } from './link-requests';

@Controller()
export class FormsController {
  constructor(
    private readonly forms: FormsService,
    private readonly requests: LinkRequests,
  ) {}

  @Handles('assent.forms.create')
  create(@Payload() request: RequestOf<'assent.forms.create'>, @Ctx() context: RequestContext): Promise<StoredForm> {
    return this.forms.create(request, context);
  }

  @Handles('assent.forms.list')
  list(@Payload() request: RequestOf<'assent.forms.list'>): Promise<OffsetPage<StoredForm>> {
    return this.forms.list(request);
  }

  @Handles('assent.forms.get')
  get(@Payload() request: RequestOf<'assent.forms.get'>): Promise<StoredForm> {
    return this.forms.get(request);
  }

  @Handles('assent.forms.update')
  update(@Payload() request: RequestOf<'assent.forms.update'>, @Ctx() context: RequestContext): Promise<StoredForm> {
    return this.forms.update(request, context);
  }

  @Handles('assent.forms.delete')
  delete(@Payload() request: RequestOf<'assent.forms.delete'>, @Ctx() context: RequestContext): Promise<StoredForm> {
    return this.forms.delete(request, context);
  }

  @Handles('assent.forms.try')
  tryOut(@Payload() request: RequestOf<'assent.forms.try'>): Promise<OpenedForm> {
    return this.forms.tryOut(request);
  }

  @Handles('assent.forms.open')
  open(@Payload() request: RequestOf<'assent.forms.open'>): Promise<OpenedForm> {
    return this.forms.open(request);
  }

  @Handles('assent.forms.request-link')
  requestLink(@Payload() request: RequestOf<'assent.forms.request-link'>): Promise<void> {
    return this.requests.add(request);
  }
}
