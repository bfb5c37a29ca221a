import {
  ComparisonInput,
  ComparisonResult,
  Connector,
  ConnectorContact,
  ConnectorInput,
  ConnectorPatch,
  ContactQuery,
  type CursorPage,
  DifferenceQuery,
  type OffsetPage,
  OffsetQuery,
  ToolAccess,
  ToolLists,
} from '@assent/contracts';
import { Controller, Delete, Get, Patch, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, cursorPageOf, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { GatewaySettings } from '../settings';
import { ConnectorActs } from './connector-acts';

const SCOPES = 'Starting it needs the scope `read` too, and `trust_opt_ins` the scope `write`.';

@Controller('v1/connectors')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Mail tools')
export class ConnectorsController {
  constructor(
    private readonly acts: ConnectorActs,
    private readonly settings: GatewaySettings,
  ) {}

  @Post()
  @Refuses(409)
  @Operation(
    "Join a purpose to a mail tool's list",
    Connector,
    `Unless it is paused, it begins with a repair. ${SCOPES}`,
  )
  create(
    @Auth() caller: Caller,
    @JsonBody(ConnectorInput) input: ConnectorInput,
    @Req() request: FastifyRequest,
  ): Promise<Connector> {
    return this.acts.create(caller, input, this.settings.baseUrlOf(request));
  }

  @Get()
  @Operation('List connectors', offsetPageOf(Connector))
  list(@Auth() caller: Caller, @QueryOf(OffsetQuery) page: OffsetQuery): Promise<OffsetPage<Connector>> {
    return caller.ask('assent.connectors.list', { page });
  }

  @Post('lists')
  @Operation('See which lists a key opens', ToolLists, 'It stores nothing.')
  listToolLists(@Auth() caller: Caller, @JsonBody(ToolAccess) access: ToolAccess): Promise<ToolLists> {
    return caller.ask('assent.connectors.lists', { access });
  }

  @Get(':id')
  @Operation('Read a connector', Connector)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Connector> {
    return caller.ask('assent.connectors.get', { id });
  }

  @Patch(':id')
  @Operation('Pause or resume a connector, or give it a new key', Connector, SCOPES)
  update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(ConnectorPatch) patch: ConnectorPatch,
  ): Promise<Connector> {
    return this.acts.update(caller, id, patch);
  }

  @Delete(':id')
  @Operation('Delete a connector', Connector, 'The list stays as it is.')
  async delete(@Auth() caller: Caller, @PathId() id: string): Promise<Connector> {
    return this.acts.audited(caller, 'connector.deleted', await caller.ask('assent.connectors.delete', { id }));
  }

  @Post(':id/compare')
  @Needs('manage', 'read')
  @Refuses(409)
  @Operation(
    'List where Assent and the tool differ, or mend that',
    ComparisonResult,
    "It answers within 25 seconds. If it is still `running` by then, follow the connector's `comparison`.",
  )
  compareConnector(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(ComparisonInput, { optional: true }) input: ComparisonInput,
  ): Promise<ComparisonResult> {
    return this.acts.compare(caller, id, input);
  }

  @Get(':id/differences')
  @Needs('manage', 'read')
  @Operation('List who has differed since the last comparison began', cursorPageOf(ConnectorContact))
  listConnectorDifferences(
    @Auth() caller: Caller,
    @PathId() connectorId: string,
    @QueryOf(DifferenceQuery) query: DifferenceQuery,
  ): Promise<CursorPage<ConnectorContact>> {
    return caller.ask('assent.contacts.list', { connectorId, view: 'differences', query });
  }

  @Get(':id/log')
  @Needs('manage', 'read')
  @Operation("List each address's latest attempt, newest first", cursorPageOf(ConnectorContact))
  listConnectorLog(
    @Auth() caller: Caller,
    @PathId() connectorId: string,
    @QueryOf(ContactQuery) query: ContactQuery,
  ): Promise<CursorPage<ConnectorContact>> {
    return caller.ask('assent.contacts.list', { connectorId, view: 'log', query });
  }
}
