import type { User, UserInput } from '@assent/event-schema';
import { Id, OneOf } from '@assent/validation';
import type { OrganizationCall, WriteOptions } from './call';
import type { CursorPage, CursorQuery } from './pages';

/** Names one user. With both IDs, it names a user only if both are theirs. */
export interface UserSelector {
  id?: string;
  organizationUserId?: string;
  /** For a write: `id` must be the user's own, and not one that came to them with a device or a merge. */
  isExact?: boolean;
}

export class OtherId {
  @OneOf(['device', 'former'], {
    description: 'A further `user.id`, of a device or of a user who was merged in, or a former organization user ID.',
  })
  kind!: 'device' | 'former';

  @Id()
  id!: string;
}

interface OneUser {
  user: UserSelector;
  /** Whose status the answer shows. */
  regulation: string;
}

type UserUpdate = OrganizationCall<OneUser & WriteOptions & { input: UserInput }, User>;

export interface UserSubjects {
  'assent.users.create': OrganizationCall<{ input: UserInput; regulation: string } & WriteOptions, User>;
  'assent.users.list': OrganizationCall<OneUser & { page: CursorQuery }, CursorPage<User>>;
  'assent.users.search': OrganizationCall<{ text: string; regulation: string; page: CursorQuery }, CursorPage<User>>;
  'assent.users.other-ids': OrganizationCall<{ user: UserSelector; page: CursorQuery }, CursorPage<OtherId>>;
  'assent.users.get': OrganizationCall<OneUser, User>;
  'assent.users.update': UserUpdate;
  /** The same, heard only by replicas that check the principal's scopes. The bus chooses it. */
  'assent.users.update-checked': UserUpdate;
  /** `user` stays, and takes in `other`. */
  'assent.users.merge': OrganizationCall<OneUser & WriteOptions & { other: UserSelector }, User>;
  'assent.users.erase': OrganizationCall<OneUser & WriteOptions, User>;
  /** Puts their addresses on the do-not-contact list. A subject of its own, since an older replica would not. */
  'assent.users.erase-and-suppress': OrganizationCall<OneUser & WriteOptions, User>;
}
