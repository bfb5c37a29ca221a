import { Handles } from '@assent/bus';
import type {
  ConnectorContact,
  Contact,
  ContactProgress,
  CursorPage,
  DueContact,
  ReplyOf,
  RequestContext,
  RequestOf,
} from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ContactsService } from './contacts.service';
import { DifferencesRepository } from './differences.repository';
import { Watcher } from './watcher';

@Controller()
export class ContactsController {
  constructor(
    private readonly watcher: Watcher,
    private readonly contacts: ContactsService,
    private readonly differences: DifferencesRepository,
  ) {}

  @Handles('assent.contacts.watch')
  watch(@Payload() { connectorId, organizationId, ...question }: RequestOf<'assent.contacts.watch'>): Promise<void> {
    return this.watcher.watch({ ...question, id: connectorId, organization_id: organizationId });
  }

  @Handles('assent.contacts.unwatch')
  unwatch(@Payload() { connectorId }: RequestOf<'assent.contacts.unwatch'>): Promise<void> {
    return this.watcher.unwatch(connectorId);
  }

  @Handles('assent.contacts.due')
  due(): Promise<string[]> {
    return this.contacts.due();
  }

  @Handles('assent.contacts.take')
  take(@Payload() request: RequestOf<'assent.contacts.take'>): Promise<DueContact[]> {
    return this.contacts.take(request);
  }

  @Handles('assent.contacts.settle')
  settle(@Payload() request: RequestOf<'assent.contacts.settle'>, @Ctx() context: RequestContext): Promise<void> {
    return this.contacts.settle(request, context);
  }

  @Handles('assent.contacts.read')
  read(@Payload() request: RequestOf<'assent.contacts.read'>): Promise<Contact[]> {
    return this.contacts.read(request);
  }

  @Handles('assent.contacts.report')
  report(@Payload() request: RequestOf<'assent.contacts.report'>, @Ctx() context: RequestContext): Promise<void> {
    return this.contacts.report(request, context);
  }

  @Handles('assent.contacts.sight')
  sight(@Payload() request: RequestOf<'assent.contacts.sight'>): Promise<void> {
    return this.differences.sight(request);
  }

  @Handles('assent.contacts.sweep')
  sweep(@Payload() request: RequestOf<'assent.contacts.sweep'>): Promise<ReplyOf<'assent.contacts.sweep'>> {
    return this.differences.sweep(request);
  }

  @Handles('assent.contacts.mend')
  mend(@Payload() request: RequestOf<'assent.contacts.mend'>): Promise<ReplyOf<'assent.contacts.mend'>> {
    return this.differences.mend(request);
  }

  @Handles('assent.contacts.progress')
  progress(@Payload() { connectorId }: RequestOf<'assent.contacts.progress'>): Promise<ContactProgress> {
    return this.differences.progress(connectorId);
  }

  @Handles('assent.contacts.list')
  list(@Payload() request: RequestOf<'assent.contacts.list'>): Promise<CursorPage<ConnectorContact>> {
    return this.differences.list(request);
  }
}
