import type { ErrorBody, Problems } from '@assent/errors';
import { type ConsentEvent, type EventInput, Regulation } from '@assent/event-schema';
import { Flag, Id, OneOf, Shape, Text, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';
import type { PurposePatch } from './catalogue/purposes';
import type { NewEvent } from './events';
import type { Stats, StatsRange } from './audience-stats';
import type { WarningCode } from './warnings';

export * from './audience-stats';

export const MAX_CHECKED_IDS = 10_000;
export const MAX_BATCH_EVENTS = 1000;

export const CHECK_REASONS = [
  'granted',
  'refused',
  'no_choice',
  'pending',
  'expired',
  'unknown_user',
  'suppressed',
] as const;
export type Reason = (typeof CHECK_REASONS)[number];

/** What a sender wants to send. A person must have agreed to every part that is named. */
export interface Question {
  purpose: string;
  regulation: string;
  channel?: string;
  /** Without it, `value` may stand in any preference of the purpose. */
  preference?: string;
  value?: string;
}

function checkPreference({ preference, preference_id, value, preference_value }: QuestionInput): Problems | undefined {
  if (preference && preference_id) return { preference_id: 'is another name for preference; give one' };
  if (value && preference_value) return { preference_value: 'is another name for value; give one' };
  const given = value ?? preference_value;
  if (given === undefined)
    return (preference ?? preference_id) ? { value: 'is required with a preference' } : undefined;
  return /[^\s,]/.test(given) ? undefined : { value: 'must name a value' };
}

@Shape<QuestionInput>({ check: checkPreference })
export class QuestionInput {
  @Id({ optional: true })
  organization_id?: string;

  @Id({ example: 'newsletter', description: 'By any of its names.' })
  purpose!: string;

  @Regulation({ optional: true, description: 'Default: gdpr.' })
  regulation?: string;

  @Id({ optional: true, description: 'The person must have enabled this channel too.' })
  channel?: string;

  @Id({ optional: true, description: 'The preference that must hold `value`. Default: any of the purpose.' })
  preference?: string;

  @Id({ optional: true, description: 'The person must have picked this value of a preference too.' })
  value?: string;

  @Id({ optional: true, description: 'Another name for `preference`.' })
  preference_id?: string;

  @Id({ optional: true, description: 'Another name for `value`.' })
  preference_value?: string;
}

@Shape({ example: { organization_user_id: 'crm-77', allowed: false, reason: 'refused' } })
export class CheckResult {
  @Text()
  organization_user_id!: string;

  @Flag()
  allowed!: boolean;

  @OneOf(CHECK_REASONS)
  reason!: Reason;
}

export type AudienceRow = [organizationUserId: string, chosenAt: string, reason: Reason, ...fields: string[]];

export interface AudiencePageRequest {
  question: Question;
  /** Those who must not be mailed, instead of those who may. */
  suppression: boolean;
  /** The `next` of the page before. */
  after?: string;
  /** Of the profile, to add to each row. `email` is the user's address. */
  fields?: string[];
  /** Only grants that lapse before this. Each row then has that time before its fields. */
  lapsesBefore?: string;
  /** How many users to look at. */
  users: number;
}

export interface AudiencePage {
  /** It may be empty before the end. */
  rows: AudienceRow[];
  /** `null` on the last page. */
  next: string | null;
  /** Writes are coming in, and the reader should rest between pages. */
  isBusy: boolean;
}

@Shape({ example: { gains: 0, loses: 120, is_complete: true } })
export class AudienceChange {
  @WholeNumber({ description: 'People whose grant would stand again.' })
  gains!: number;

  @WholeNumber({ description: 'People whose grant would no longer stand.' })
  loses!: number;

  @Flag({ description: '`false` if there was no time for all users, so that these are the least.' })
  is_complete!: boolean;
}

/** A purpose is changed if one has this `id`, and is otherwise created. */
export interface PurposeChange {
  id: string;
  patch: PurposePatch;
  replaces?: boolean;
}

export type EventOutcome = { event: ConsentEvent; warnings: WarningCode[] } | { error: ErrorBody };

export interface AudienceSubjects {
  /** Answers in the order of `ids`. */
  'assent.audience.check': OrganizationCall<{ question: Question; ids: string[] }, Reason[]>;
  'assent.audience.page': OrganizationCall<AudiencePageRequest, AudiencePage>;
  /** Warns of what a question names and the organization does not know. */
  'assent.audience.review': OrganizationCall<{ question: Question }, void>;
  /** Goes through one stretch of users. `after` is `null` in the last. */
  'assent.audience.foresee': OrganizationCall<
    PurposeChange & { after: number },
    { gains: number; loses: number; after: number | null }
  >;
  'assent.audience.stats': OrganizationCall<StatsRange, Stats>;
  'assent.events.create-many': OrganizationCall<
    { events: EventInput[] } & Pick<NewEvent, 'disableIntegrations'>,
    EventOutcome[]
  >;
}
