import type { EventFilter, UserSelector } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { EVENT_STATUSES, type EventStatus, Regulation, isSuspectUserId } from '@assent/event-schema';
import { Flag, Id, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { Caller } from '../auth/caller';

const LIST_NOTE = 'Repeat it, with or without `[$in]`, for several.';

@Shape({ takesShortcut: true })
export class WriteQuery {
  @Flag({ optional: true, description: 'Store the change, but send no webhook or bus message.' })
  $disable_integrations?: boolean;
}

export class SelectorQuery extends WriteQuery {
  @Id({ optional: true, description: 'This or `user_id` is required.' })
  organization_user_id?: string;

  @Id({ optional: true })
  user_id?: string;

  @Flag({ optional: true, description: 'Accepted, and changes nothing: one organization user ID is one user.' })
  $merge_users?: boolean;
}

export class EventDeleteQuery extends SelectorQuery {
  @Flag({ optional: true, description: 'Delete nothing, and only give the warning `grant_revived` if it applies.' })
  $dry_run?: boolean;
}

class PagedSelectorQuery extends SelectorQuery {
  @Text({ optional: true, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: 'The most items to return.' })
  $limit?: number;
}

export class EventListQuery extends PagedSelectorQuery {
  @OneOf(EVENT_STATUSES, { optional: true, list: true, description: `Default: confirmed. ${LIST_NOTE}` })
  status?: EventStatus[];

  @Regulation({ optional: true, list: true, description: `Default: gdpr. ${LIST_NOTE}` })
  regulation?: string[];

  @Flag({ optional: true, description: 'Events under every regulation, instead of those in `regulation`.' })
  $all_regulations?: boolean;
}

export class UserListQuery extends PagedSelectorQuery {
  @Id({ optional: true, description: 'Only this user.' })
  declare organization_user_id?: string;

  @Id({ optional: true, description: 'The same as `user_id`.' })
  id?: string;

  @Id({
    optional: true,
    description: 'Only users who have or had this whole ID, or have this address, in any letter case.',
  })
  $search?: string;

  @Regulation({ optional: true, description: 'Whose status is shown. Default: gdpr.' })
  regulation?: string;
}

export class UserQuery extends WriteQuery {
  @Flag({ optional: true, description: 'The ID in the path is an organization user ID.' })
  $by_organization_user_id?: boolean;

  @Regulation({ optional: true, description: 'Whose status is shown. Default: gdpr.' })
  regulation?: string;

  @Flag({ optional: true, description: 'Accepted, and changes nothing: one organization user ID is one user.' })
  $merge_users?: boolean;
}

export class UserChangeQuery extends UserQuery {
  @Flag({
    optional: true,
    description: 'Answer 409 if the ID in the path finds its user only through a merge or a device.',
  })
  $exact?: boolean;
}

export class UserEraseQuery extends UserChangeQuery {
  @Flag({ optional: true, description: 'Keep a keyed hash of their addresses on the do-not-contact list.' })
  $suppress?: boolean;
}

export class UserReadQuery extends UserQuery {
  @Timestamp({ optional: true, description: 'Show the status that stood then. A day alone means its start, in UTC.' })
  $as_of?: string;
}

/** The user whom an events route is about. A consent token implies its own. */
export async function selectedUser(caller: Caller, query: SelectorQuery): Promise<UserSelector> {
  const user = await caller.narrow({ id: query.user_id, organizationUserId: query.organization_user_id });
  if ((user.id ?? user.organizationUserId) === undefined)
    throw invalidField('organization_user_id', 'or user_id is required');
  if (caller.session) await caller.lookAt([user]);
  return user;
}

export function userInPath(caller: Caller, id: string, query: UserChangeQuery): Promise<UserSelector> {
  if (isSuspectUserId(id)) caller.warn('suspect_user_id');
  const user = query.$by_organization_user_id ? { organizationUserId: id } : { id, isExact: query.$exact };
  return caller.session ? caller.lookAt([user]).then(() => user) : caller.narrow(user);
}

const NOT_FILTERS = ['organization_id', 'organization_user_id', 'user_id', '$disable_integrations', '$merge_users'];

/** When deleting by filter, every other parameter names a field of the event: `metadata.order=A17` or `metadata[order]=A17`. */
export function eventFilters(parameters: Map<string, string | string[]>): EventFilter[] {
  const filters = [...parameters]
    .filter(([name]) => !NOT_FILTERS.includes(name))
    .map(([name, value]) => {
      const values = [value]
        .flat()
        .map((text) => (name === 'regulation' || name === 'status' ? text.toLowerCase() : text));
      return { path: name.replace(/\[([^\]]*)\]/g, '.$1').split('.'), values };
    });
  if (filters.length === 0) throw invalidField('query', 'needs at least one filter, such as metadata.order_ref=A17');
  return filters;
}

/** For a route that finds an event by its ID alone. If a user is named, the event must be theirs. */
export class OwnerQuery {
  @Id({ optional: true })
  user_id?: string;

  @Id({ optional: true })
  organization_user_id?: string;
}
