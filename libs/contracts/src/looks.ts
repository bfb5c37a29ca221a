import { Nested, OneOf, Timestamp } from '@assent/validation';
import type { OrganizationCall } from './call';
import { Actor } from './history';
import type { CursorPage, CursorQuery } from './pages';
import type { UserSelector } from './users';

export const LOOK_KINDS = ['read', 'listed', 'proof', 'receipt', 'access_file'] as const;

export type LookKind = (typeof LOOK_KINDS)[number];

/** Somebody was shown what is stored about a user. */
export class Look {
  @OneOf(LOOK_KINDS, { description: "One member's `read` or `listed` is noted once a minute." })
  kind!: LookKind;

  @Nested(() => Actor)
  actor!: Actor;

  @Timestamp()
  created_at!: string;
}

export interface LookSubjects {
  /** A selector that finds nobody is passed over. */
  'assent.looks.record': OrganizationCall<{ kind: LookKind; users: UserSelector[] }, void>;
  /** For each user whose events name the file. */
  'assent.looks.record-proof': OrganizationCall<{ id: string }, void>;
  'assent.looks.list': OrganizationCall<{ user: UserSelector; page: CursorQuery }, CursorPage<Look>>;
}
