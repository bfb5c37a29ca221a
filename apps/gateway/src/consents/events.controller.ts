import { ConfirmationInput, type CursorPage, QueuedMail } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { ConsentEvent, DEFAULT_REGULATION, EventBody, EventPatchBody } from '@assent/event-schema';
import { Controller, Delete, Get, Patch, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access, Needs, NeedsOneOf } from '../auth/access';
import { Auth, type Caller, RelaysJson } from '../auth/caller';
import { assertMayWrite, stampEvent } from '../auth/consent-token';
import { JsonBody } from '../http/body';
import { PathId, QueryOf, readQuery } from '../http/query';
import { Mailer } from '../mail/mailer';
import { Operation, cursorPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { ProofTransfers } from '../proofs/proof-transfers';
import { RequestFiles } from '../proofs/request-files';
import { TakesFiles } from '../proofs/takes-files';
import {
  EventDeleteQuery,
  EventListQuery,
  OwnerQuery,
  SelectorQuery,
  WriteQuery,
  eventFilters,
  selectedUser,
} from './queries';
import { eventAsSeenBy, mayLearnOwner, withoutOwner } from './withheld';

const FILTER_NOTE = `Every other query parameter is a filter on a field of the event, such as \`metadata.order_ref=A17\`.
At least one is required, and an event must meet all of them. Events of every status and regulation are considered.`;

@Controller('v1/consents/events')
@Access('organization', 'unlimited')
@ApiTags('Events')
export class EventsController {
  constructor(
    private readonly transfers: ProofTransfers,
    private readonly mailer: Mailer,
  ) {}

  @Post()
  @Refuses(409)
  @Needs('write')
  @TakesFiles('proofs')
  @Access('organization-or-user', 'unlimited')
  @Operation('Record a choice', ConsentEvent, 'The answer comes once the event is on disk.')
  @RelaysJson()
  async create(
    @Auth() caller: Caller,
    @JsonBody(EventBody) event: EventBody,
    @QueryOf(WriteQuery) { $disable_integrations: disableIntegrations }: WriteQuery,
    @Req() request: FastifyRequest,
  ): Promise<Buffer | undefined> {
    const { endUser } = caller;
    if (endUser) {
      await caller.narrow({ organizationUserId: event.user?.organization_user_id ?? event.organization_user_id });
      assertMayWrite(endUser);
      if (disableIntegrations) throw new AssentError('Forbidden', 'A consent token cannot use $disable_integrations.');
    }
    if (event.proofs ?? event.proofs_id) await RequestFiles.of(request, this.transfers).storeProofsOf(event);
    if (endUser) return this.mailer.record(caller, { event: stampEvent(event, endUser) }, request);
    const json = await this.mailer.record(caller, { event, disableIntegrations }, request);
    if (mayLearnOwner(caller, event)) return json;
    return Buffer.from(JSON.stringify(withoutOwner(JSON.parse(String(json)) as ConsentEvent)));
  }

  @Get()
  @Needs('read')
  @Access('organization-or-user', 'unlimited')
  @Operation("List a user's events, oldest first", cursorPageOf(ConsentEvent))
  async list(
    @Auth() caller: Caller,
    @QueryOf(EventListQuery) query: EventListQuery,
  ): Promise<CursorPage<ConsentEvent>> {
    if (query.$all_regulations && query.regulation) caller.warn('ignored_parameter');
    return caller.ask('assent.events.list', {
      user: await selectedUser(caller, query),
      statuses: query.status ?? ['confirmed'],
      regulations: query.$all_regulations ? undefined : (query.regulation ?? [DEFAULT_REGULATION]),
      page: { $cursor: query.$cursor, $limit: query.$limit },
    });
  }

  @Get(':id')
  @Needs('read')
  @Access('organization-or-user', 'unlimited')
  @Operation('Read an event', ConsentEvent)
  async get(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(SelectorQuery) query: SelectorQuery,
  ): Promise<ConsentEvent> {
    return caller.ask('assent.events.get', { user: await selectedUser(caller, query), id });
  }

  @Patch(':id')
  @NeedsOneOf('write', 'rewrite')
  @TakesFiles('proofs')
  @Operation(
    'Confirm or edit an event',
    ConsentEvent,
    'Confirming needs the scope `write`, and any other change `rewrite`. Proofs are added to those that it has.',
  )
  async update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(SelectorQuery) query: SelectorQuery,
    @JsonBody(EventPatchBody) patch: EventPatchBody,
    @Req() request: FastifyRequest,
  ): Promise<ConsentEvent> {
    const user = await selectedUser(caller, query);
    if (patch.proofs ?? patch.proofs_id) await RequestFiles.of(request, this.transfers).storeProofsOf(patch);
    const disableIntegrations = query.$disable_integrations;
    const event = await caller.ask('assent.events.update', { user, id, patch, disableIntegrations });
    return eventAsSeenBy(caller, event, user, patch);
  }

  @Post(':id/send-confirmation')
  @Refuses(409, 429)
  @Needs('write')
  @Operation('Mail the link that confirms a pending event', QueuedMail, 'The user need not be named.')
  sendConfirmation(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(OwnerQuery) query: OwnerQuery,
    @JsonBody(ConfirmationInput, { optional: true }) input: ConfirmationInput,
    @Req() request: FastifyRequest,
  ): Promise<QueuedMail> {
    const user = { id: query.user_id, organizationUserId: query.organization_user_id };
    return this.mailer.sendConfirmation(caller, { id, user }, input, request);
  }

  @Delete(':id')
  @Needs('rewrite')
  @Operation('Delete an event, as if it had never happened')
  async delete(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(EventDeleteQuery) query: EventDeleteQuery,
  ): Promise<void> {
    const disableIntegrations = query.$disable_integrations;
    const subject = query.$dry_run ? 'assent.events.rehearse-delete' : 'assent.events.delete';
    return caller.ask(subject, { user: await selectedUser(caller, query), id, disableIntegrations });
  }

  @Delete()
  @Needs('rewrite')
  @Operation("Delete those of a user's events that match filters", undefined, FILTER_NOTE)
  async deleteMatchingEvents(
    @Auth() caller: Caller,
    @QueryOf(SelectorQuery, { takesOthers: true }) query: SelectorQuery,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    return caller.ask('assent.events.delete-matching', {
      user: await selectedUser(caller, query),
      filters: eventFilters(readQuery(request)),
      disableIntegrations: query.$disable_integrations,
    });
  }
}
