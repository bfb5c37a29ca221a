import type { ConsentEvent, EventInput, EventPatch, EventStatus } from '@assent/event-schema';
import type { OrganizationCall, WriteOptions } from './call';
import type { CursorPage, CursorQuery } from './pages';
import type { UserSelector } from './users';

/**
 * Says that the request may be a mail scanner's or a replay, rather than the person's. If carrying it out could undo
 * what they have chosen since, nothing changes and the answer is a Conflict whose `errors` has the key `confirm`.
 */
export interface Unattended {
  /** When the link was made, if that is known. */
  issuedAtMs?: number;
  /** The person pressed a button, on a page that knew their choices as of `issuedAtMs`. Only later ones are in the way. */
  isPressed?: boolean;
}

export interface NewEvent extends WriteOptions {
  event: EventInput;
  unattended?: Unattended;
}

/** Matches an event that has one of `values` at `path`. */
export interface EventFilter {
  path: string[];
  values: string[];
}

interface OneEvent {
  user: UserSelector;
  id: string;
}

type EventUpdate = OrganizationCall<
  OneEvent &
    WriteOptions & {
      patch: EventPatch;
      unattended?: Unattended;
      /** Of all that the patch would bring about, only the withdrawals are wanted. */
      refusalsOnly?: boolean;
    },
  ConsentEvent
>;

export interface EventSubjects {
  'assent.events.create': OrganizationCall<NewEvent, ConsentEvent>;
  'assent.events.list': OrganizationCall<
    { user: UserSelector; statuses: EventStatus[]; regulations?: string[]; page: CursorQuery },
    CursorPage<ConsentEvent>
  >;
  'assent.events.get': OrganizationCall<OneEvent, ConsentEvent>;
  'assent.events.exists': OrganizationCall<{ id: string }, boolean>;
  'assent.events.update': EventUpdate;
  /** The same, heard only by replicas that check the principal's scopes. The bus chooses it. */
  'assent.events.update-checked': EventUpdate;
  'assent.events.delete': OrganizationCall<OneEvent & WriteOptions, void>;
  /** Only warns as the deletion would. A subject of its own, since an older replica would delete. */
  'assent.events.rehearse-delete': OrganizationCall<OneEvent & WriteOptions, void>;
  'assent.events.delete-matching': OrganizationCall<
    { user: UserSelector; filters: EventFilter[] } & WriteOptions,
    void
  >;
}
