import type { CursorPage } from '@assent/contracts';
import { AssentError, invalidField } from '@assent/errors';
import { DEFAULT_REGULATION, User, UserInput, isSuspectUserId } from '@assent/event-schema';
import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs, NeedsOneOf } from '../auth/access';
import { Auth, type Caller, RelaysJson } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, cursorPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { MergeInput } from './merge-input';
import { UserChangeQuery, UserEraseQuery, UserListQuery, UserQuery, UserReadQuery, userInPath } from './queries';
import { userAsSeenBy } from './withheld';

const MERGE_NOTE = `The user in the path stays, and takes in the events of the one in the body, each choice with its own
time. It cannot be undone.`;

function optionsOf(query: UserQuery, input?: UserInput): { regulation: string; disableIntegrations?: boolean } {
  const regulation = input?.regulation ?? query.regulation ?? DEFAULT_REGULATION;
  return { regulation, disableIntegrations: query.$disable_integrations };
}

@Controller('v1/consents/users')
@Access('organization', 'unlimited')
@ApiTags('Users')
export class UsersController {
  @Post()
  @Refuses(409)
  @Needs('write')
  @Operation('Create a user', User, 'Rarely needed: an event creates its user.')
  create(
    @Auth() caller: Caller,
    @QueryOf(UserQuery) query: UserQuery,
    @JsonBody(UserInput) input: UserInput,
  ): Promise<User> {
    return caller.ask('assent.users.create', { input, ...optionsOf(query, input) });
  }

  @Get()
  @Needs('read')
  @Access('organization-or-user', 'unlimited')
  @Operation('List or search users, oldest first', cursorPageOf(User))
  async list(@Auth() caller: Caller, @QueryOf(UserListQuery) query: UserListQuery): Promise<CursorPage<User>> {
    if (query.id && query.user_id && query.id !== query.user_id) throw invalidField('id', 'differs from user_id');
    const user = await caller.narrow({ id: query.id ?? query.user_id, organizationUserId: query.organization_user_id });
    const isNamed = (user.id ?? user.organizationUserId) !== undefined;
    const { $search: text, regulation = DEFAULT_REGULATION, $cursor, $limit } = query;
    if (text && caller.endUser) throw new AssentError('Forbidden', 'A consent token cannot use $search.');
    if (text && isNamed) throw invalidField('$search', 'cannot be given with an ID');
    if (text && isSuspectUserId(text.trim())) caller.warn('suspect_user_id');
    const isEveryone = !text && !isNamed;
    if (isEveryone) caller.requireTask('administer', 'Look one person up with $search.');

    const shown = { regulation, page: { $cursor, $limit } };
    const users = await (text
      ? caller.ask('assent.users.search', { text, ...shown })
      : caller.ask('assent.users.list', { user, ...shown }));
    await caller.lookAt(
      users.data.map(({ id }) => ({ id })),
      isEveryone ? 'listed' : 'read',
    );
    return users;
  }

  @Get(':id')
  @Needs('read')
  @Access('organization-or-user', 'unlimited')
  @Operation('Read a user and their status', User)
  @RelaysJson()
  async get(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(UserReadQuery) query: UserReadQuery,
  ): Promise<Buffer | undefined> {
    const request = { user: await userInPath(caller, id, query), ...optionsOf(query) };
    if (query.$as_of === undefined) return caller.relay('assent.users.get', request);
    return caller.relay('assent.history.as-of', { ...request, asOf: query.$as_of });
  }

  @Patch(':id')
  @Refuses(409)
  @NeedsOneOf('write', 'rewrite')
  @Operation(
    'Change a user',
    User,
    'Choices need the scope `write`, and another `organization_user_id` needs `rewrite`.',
  )
  async update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(UserChangeQuery) query: UserChangeQuery,
    @JsonBody(UserInput) input: UserInput,
  ): Promise<User> {
    const user = await userInPath(caller, id, query);
    const change = { user, input, ...optionsOf(query, input) };
    return userAsSeenBy(caller, await caller.ask('assent.users.update', change), user, input);
  }

  @Post(':id/merge')
  @Refuses(409)
  @Needs('rewrite')
  @Operation('Merge another user into this one', User, MERGE_NOTE)
  async merge(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(UserChangeQuery) query: UserChangeQuery,
    @JsonBody(MergeInput) other: MergeInput,
  ): Promise<User> {
    const user = await userInPath(caller, id, query);
    const merge = {
      user,
      other: { id: other.user_id, organizationUserId: other.organization_user_id, isExact: query.$exact },
    };
    return userAsSeenBy(caller, await caller.ask('assent.users.merge', { ...merge, ...optionsOf(query) }), user);
  }

  @Delete(':id')
  @Refuses(409)
  @Needs('rewrite')
  @Operation('Erase a user and all their events', User)
  async erase(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(UserEraseQuery) query: UserEraseQuery,
  ): Promise<User> {
    const user = await userInPath(caller, id, query);
    const subject = query.$suppress ? 'assent.users.erase-and-suppress' : 'assent.users.erase';
    return userAsSeenBy(caller, await caller.ask(subject, { user, ...optionsOf(query) }), user);
  }
}
