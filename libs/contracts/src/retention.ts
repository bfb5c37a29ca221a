import type { Problems } from '@assent/errors';
import { Flag, Nested, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';

const DAYS = { optional: true, nullable: true, min: 1, max: 36_500 };

/** `null` switches a rule off, which all are at first. */
@Shape({ example: { pending_days: 60, anonymous_days: 400, inactive_days: null } })
export class Retention {
  @WholeNumber({ ...DAYS, description: 'An unconfirmed event is deleted when it is this old.' })
  pending_days?: number | null;

  @WholeNumber({ ...DAYS, description: 'An anonymous user is erased so long after their last choice.' })
  anonymous_days?: number | null;

  @WholeNumber({ ...DAYS, description: 'So is any user, unless a grant of theirs still stands.' })
  inactive_days?: number | null;
}

export const NO_RETENTION: Required<Retention> = { pending_days: null, anonymous_days: null, inactive_days: null };

export class RetentionCounts {
  @WholeNumber({ description: 'Unconfirmed events that `pending_days` deletes.' })
  pending_events = 0;

  @WholeNumber({ description: 'Users who are erased with those, since they have nothing else.' })
  pending_users = 0;

  @WholeNumber({ description: 'Users whom `anonymous_days` erases.' })
  anonymous_users = 0;

  @WholeNumber({ description: 'Users whom `inactive_days` erases.' })
  inactive_users = 0;

  @WholeNumber({ description: 'Of the erased: who had refused, and stay on the do-not-contact list as a hash.' })
  suppressed = 0;

  @WholeNumber({
    description: 'Inactive users who stay, because they have refused, and have no address for that list.',
  })
  spared = 0;
}

export function addedUp(a: RetentionCounts, b: RetentionCounts): RetentionCounts {
  const sum = new RetentionCounts();
  for (const name of Object.keys(sum) as (keyof RetentionCounts)[]) sum[name] = a[name] + b[name];
  return sum;
}

export class RetentionRun extends RetentionCounts {
  @Flag()
  dry_run!: boolean;

  @Timestamp({ nullable: true, description: '`null` if it has never run.' })
  started_at!: string | null;

  @Timestamp({ nullable: true, description: '`null` while it goes on in the background.' })
  finished_at!: string | null;

  @Text({ optional: true, description: 'If a dry run had no time for all users: send it, and add up the answers.' })
  cursor?: string;
}

function onlyInDryRun({ dry_run, retention, cursor }: RetentionRunInput): Problems | undefined {
  return !dry_run && (retention ?? cursor) ? { [retention ? 'retention' : 'cursor']: 'is for a dry run' } : undefined;
}

@Shape<RetentionRunInput>({ check: onlyInDryRun, example: { dry_run: true, retention: { inactive_days: 1095 } } })
export class RetentionRunInput {
  @Flag({ optional: true, description: 'Only count.' })
  dry_run?: boolean;

  @Nested(() => Retention, {
    optional: true,
    description: "Rules to try over the organization's. They are not stored.",
  })
  retention?: Retention;

  @Text({ optional: true, description: 'That of the answer before.' })
  cursor?: string;
}

export interface RetentionSubjects {
  'assent.retention.start': OrganizationCall<object, RetentionRun>;
  'assent.retention.get': OrganizationCall<object, RetentionRun>;
  /** Counts one stretch of users. */
  'assent.retention.count': OrganizationCall<Omit<RetentionRunInput, 'dry_run'>, RetentionCounts & { cursor?: string }>;
}
