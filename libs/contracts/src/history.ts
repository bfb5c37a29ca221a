import { ConsentEvent, type User } from '@assent/event-schema';
import { Described, Flag, Id, Nested, OneOf, Text, Timestamp, Translated, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';
import type { Translations } from './catalogue/shared-fields';
import type { CursorPage, CursorQuery } from './pages';
import type { UserSelector } from './users';

export const ENTRY_TYPES = [
  'event.created',
  'event.confirmed',
  'event.updated',
  'event.deleted',
  'user.created',
  'user.updated',
  'user.renamed',
  'user.merged',
] as const;

export const ACTOR_TYPES = [
  'key',
  'member',
  'link',
  'token',
  'device',
  'import',
  'recovery',
  'retention',
  'connector',
  'unknown',
] as const;

/** Who made a write. */
export class Actor {
  @OneOf(ACTOR_TYPES)
  type!: (typeof ACTOR_TYPES)[number];

  @Id({ optional: true, description: "The API key's ID, or the member's." })
  id?: string;

  @Text({ optional: true, description: "The member's address today. The signed log and receipts hold only their ID." })
  email?: string;
}

/** The IDs that a user had at one moment. */
export class Person {
  @Id()
  id!: string;

  @Id({ nullable: true })
  organization_user_id!: string | null;
}

const KINDS = ['purpose', 'channel', 'vendor', 'string', 'profile'] as const;
const FIELDS = ['enabled', 'enabled_li', 'value'] as const;

/** One thing that a status holds. */
export class ChoiceName {
  @Text({ optional: true, description: 'None for the profile.' })
  regulation?: string;

  @OneOf(KINDS)
  kind!: (typeof KINDS)[number];

  @Described({ type: 'string' })
  id!: string;

  @OneOf(FIELDS)
  field!: (typeof FIELDS)[number];

  @Described({ type: 'string' }, { optional: true })
  preference?: string;
}

export class StatusChange extends ChoiceName {
  @Described({}, { description: '`null` stands for no choice.' })
  from!: unknown;

  @Described({})
  to!: unknown;
}

/** Names the words under which a choice was made. */
export class WordingReference {
  @Id({ description: 'The purpose, as the event names it.' })
  id!: string;

  @Id()
  purpose_id!: string;

  @WholeNumber()
  version!: number;

  @Text()
  hash!: string;

  @Text({ optional: true, description: 'The language that was shown, if it is known.' })
  language?: string;
}

export class AgreedWording extends WordingReference {
  @Translated({ optional: true, maxLength: 1000, description: 'Missing if the catalogue lacks these words.' })
  description?: Translations;

  @Translated({ optional: true, maxLength: 20_000 })
  details?: Translations;
}

/** One thing that happened to a user. */
export class HistoryEntry {
  @OneOf(ENTRY_TYPES)
  type!: (typeof ENTRY_TYPES)[number];

  @Timestamp({ description: 'The date that a new event gives itself. For anything else, `received_at`.' })
  claimed_at!: string;

  @Timestamp({ description: "By Assent's clock." })
  received_at!: string;

  @Timestamp({ optional: true, nullable: true, description: 'When the event counts from. `null` while it is pending.' })
  effective_at?: string | null;

  @Nested(() => Actor)
  actor!: Actor;

  @Nested(() => Person, { description: 'Their IDs just after it.' })
  user!: Person;

  @Nested(() => ConsentEvent, { optional: true, description: 'The event as it was just after.' })
  event?: ConsentEvent;

  @Nested(() => ConsentEvent, { optional: true, description: 'The event before it was edited, confirmed or deleted.' })
  previous_event?: ConsentEvent;

  @Id({ optional: true, nullable: true, description: 'In a rename.' })
  previous_organization_user_id?: string | null;

  @Nested(() => Person, { optional: true, description: 'In a merge: the user who went into this one.' })
  merged_user?: Person;

  @Nested(() => StatusChange, { list: true, description: 'What it changed in the status.' })
  changes!: StatusChange[];

  @Nested(() => AgreedWording, { list: true })
  wording!: AgreedWording[];

  @WholeNumber({ optional: true, description: 'So many of the last wordings lack their texts, which passed 2 MB.' })
  wording_left_out?: number;

  @Flag({ optional: true, description: 'No subscriber was told.' })
  integrations_disabled?: boolean;

  @Flag({ optional: true, description: 'A release that kept no history wrote it. Earlier edits of it are not known.' })
  before_upgrade?: boolean;

  @Flag({ optional: true, description: 'It was found in the database, and no release is known to have written it.' })
  unexplained?: boolean;

  @Timestamp({ optional: true, description: 'With either of those two: when it entered the history.' })
  logged_at?: string;
}

export interface HistorySubjects {
  'assent.history.list': OrganizationCall<
    { user: UserSelector; page: CursorQuery; newestFirst?: boolean },
    CursorPage<HistoryEntry>
  >;
  'assent.history.as-of': OrganizationCall<{ user: UserSelector; regulation: string; asOf: string }, User>;
}
