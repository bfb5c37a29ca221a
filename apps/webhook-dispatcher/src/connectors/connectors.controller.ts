import { Handles } from '@assent/bus';
import type { Connector, OffsetPage, RequestContext, RequestOf, ToolLists } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ConnectorsService } from './connectors.service';
import { Inbound } from './inbound';
import { ToolAccessCheck } from './tool-access-check';

@Controller()
export class ConnectorsController {
  constructor(
    private readonly connectors: ConnectorsService,
    private readonly access: ToolAccessCheck,
    private readonly inbound: Inbound,
  ) {}

  @Handles('assent.connectors.lists')
  lists(@Payload() { access }: RequestOf<'assent.connectors.lists'>): Promise<ToolLists> {
    return this.access.lists(access);
  }

  @Handles('assent.connectors.create')
  create(@Payload() { organizationId, input, publicUrl }: RequestOf<'assent.connectors.create'>): Promise<Connector> {
    return this.connectors.create(organizationId, input, publicUrl);
  }

  @Handles('assent.connectors.list')
  list(@Payload() { organizationId, page }: RequestOf<'assent.connectors.list'>): Promise<OffsetPage<Connector>> {
    return this.connectors.list(organizationId, page);
  }

  @Handles('assent.connectors.get')
  get(@Payload() { organizationId, id }: RequestOf<'assent.connectors.get'>): Promise<Connector> {
    return this.connectors.get(organizationId, id);
  }

  @Handles('assent.connectors.update')
  update(@Payload() { organizationId, id, patch }: RequestOf<'assent.connectors.update'>): Promise<Connector> {
    return this.connectors.update(organizationId, id, patch);
  }

  @Handles('assent.connectors.delete')
  delete(@Payload() { organizationId, id }: RequestOf<'assent.connectors.delete'>): Promise<Connector> {
    return this.connectors.delete(organizationId, id);
  }

  @Handles('assent.connectors.compare')
  compare(@Payload() { organizationId, id, input }: RequestOf<'assent.connectors.compare'>): Promise<Connector> {
    return this.connectors.compare(organizationId, id, input);
  }

  @Handles('assent.connectors.receive')
  receive(@Payload() call: RequestOf<'assent.connectors.receive'>, @Ctx() context: RequestContext): Promise<void> {
    return this.inbound.receive(call, context);
  }
}
