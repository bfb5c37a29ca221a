import { DATA_SCOPES, Organization, OrganizationPatch, changesBetween } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Controller, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs, NeedsOneOf } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId } from '../http/query';
import { Tagged, TakesIfMatch } from '../http/tagged';
import { Operation } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';

const UNNAMED_COLLISIONS =
  'user_id_matching: email would take different users for one. A key with the scope "read" is told which.';

@Controller('v1/organizations')
@Access('organization', 'management')
@ApiTags('Settings')
export class OrganizationsController {
  @Get(':id')
  @Tagged()
  @NeedsOneOf('read', 'manage')
  @Operation("Read the organization's settings", Organization)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Organization> {
    caller.assertOrganization(id);
    return caller.ask('assent.organizations.get', {});
  }

  @Patch(':id')
  @TakesIfMatch()
  @Refuses(409)
  @Needs('manage')
  @Operation("Change the organization's settings", Organization)
  async update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(OrganizationPatch) given: OrganizationPatch,
  ): Promise<Organization> {
    caller.assertOrganization(id);
    const patch = caller.hasTask('administer') ? given : await this.retentionAlone(caller, given);
    if (patch.allow_unauthenticated_sync && !(await this.get(caller, id)).allow_unauthenticated_sync)
      caller.require(DATA_SCOPES, "allow_unauthenticated_sync opens every user's choices to anyone.");
    return caller.ask('assent.organizations.update', { patch }).catch((error: unknown) => {
      const namesUsers = error instanceof AssentError && error.name === 'Conflict';
      throw namesUsers && !caller.may('read') ? new AssentError('Conflict', UNNAMED_COLLISIONS) : error;
    });
  }

  /** The other settings may be sent back as they were read. Repeating them could undo a change that was made meanwhile. */
  private async retentionAlone(caller: Caller, given: OrganizationPatch): Promise<OrganizationPatch> {
    const current = await caller.ask('assent.organizations.get', {});
    const sent = Object.entries(given).filter(([, value]) => value !== undefined);
    const changed = Object.keys(changesBetween(current, { ...current, ...Object.fromEntries(sent) }));
    if (changed.some((field) => field !== 'retention'))
      caller.requireTask('administer', 'It may change only retention.');
    return Object.fromEntries(sent.filter(([field]) => field === 'retention'));
  }
}
