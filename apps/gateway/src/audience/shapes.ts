import {
  BrandId,
  CheckResult,
  MAX_CHECKED_IDS,
  MAX_LIFETIME_SECONDS,
  type Question,
  QuestionInput,
  type StatsRange,
} from '@assent/contracts';
import { type Problems, invalidField } from '@assent/errors';
import { DEFAULT_REGULATION, Regulation } from '@assent/event-schema';
import { Flag, HttpUrl, Id, Nested, OneOf, Shape, Text, Timestamp, WholeNumber, Zone } from '@assent/validation';

const DAY_MS = 86_400_000;
const DEFAULT_DAYS = 366;
const MAX_DAYS = 36_600;
const MAX_FIELDS = 20;

export function questionOf(input: QuestionInput): Question {
  const { purpose, regulation = DEFAULT_REGULATION, channel } = input;
  return {
    purpose,
    regulation,
    channel,
    preference: input.preference ?? input.preference_id,
    value: input.value ?? input.preference_value,
  };
}

@Shape({ example: { purpose: 'newsletter', organization_user_ids: ['crm-77', 'crm-78'] } })
export class CheckInput extends QuestionInput {
  @Id({ list: true, maxItems: MAX_CHECKED_IDS })
  organization_user_ids!: string[];
}

@Shape({ example: { data: [{ organization_user_id: 'crm-77', allowed: true, reason: 'granted' }] } })
export class CheckResults {
  @Nested(() => CheckResult, { list: true, description: 'In the order asked.' })
  data!: CheckResult[];
}

function checkAudience({ suppression, suppressed, lapses_before, renewal_links }: AudienceQuery): Problems | undefined {
  if (!suppression && !suppressed) return undefined;
  if (lapses_before) return { lapses_before: 'lists grants that stand, so it cannot be given with suppression' };
  return renewal_links
    ? { renewal_links: 'cannot be given with suppression: those people must not be mailed' }
    : undefined;
}

@Shape({ check: checkAudience })
export class AudienceQuery extends QuestionInput {
  @OneOf(['jsonl', 'csv', 'ndjson'], { optional: true, description: 'Default: jsonl. `ndjson` is the same.' })
  format?: 'jsonl' | 'csv' | 'ndjson';

  @Flag({
    optional: true,
    description:
      'The suppression list instead: those who have refused, whose grant has lapsed, or who are on the do-not-contact list.',
  })
  suppression?: boolean;

  @Flag({ optional: true, description: 'Another name for `suppression`.' })
  suppressed?: boolean;

  @Text({
    optional: true,
    list: true,
    maxItems: MAX_FIELDS,
    description: "Columns to add, joined by commas: `email` for the user's address, `country`, or a key of `metadata`.",
  })
  fields?: string[];

  @Flag({ optional: true, description: 'Add `unsubscribe_url` and the one-click header values. Needs `write`.' })
  links?: boolean;

  @Flag({ optional: true, description: "Add `preferences_url`, the person's preference page. Needs `write`." })
  preference_links?: boolean;

  @Timestamp({ optional: true, description: 'Only the grants that lapse before this. It adds `expires_at`.' })
  lapses_before?: string;

  @Flag({ optional: true, description: 'Add `renewal_url`, whose button grants the purpose again. Needs `write`.' })
  renewal_links?: boolean;

  @BrandId()
  brand_id?: string;

  @WholeNumber({
    optional: true,
    min: 1,
    max: MAX_LIFETIME_SECONDS,
    description: 'Of the links, in seconds. Default: 5 years, and 1 year for renewals.',
  })
  lifetime?: number;

  @HttpUrl({ optional: true, description: 'Where an unsubscribe link sends the person afterwards.' })
  redirect_url?: string;
}

/** The profile's columns. `taken` are the names of the download's own. */
export function fieldsIn({ fields = [] }: AudienceQuery, taken: string[]): string[] {
  const names = [...new Set(fields.flatMap((list) => list.split(',')).map((name) => name.trim()))].filter(Boolean);
  if (names.length > MAX_FIELDS) throw invalidField('fields', `may name at most ${MAX_FIELDS}`);
  const clash = names.find((name) => taken.includes(name));
  if (clash) throw invalidField('fields', `names ${clash}, which the download has already; write metadata.${clash}`);
  return names;
}

@Shape<StatsQuery>({
  check: ({ from, days }): Problems | undefined => (from && days ? { days: 'cannot be given with from' } : undefined),
})
export class StatsQuery {
  @Id({ optional: true, description: 'Only this purpose, by any of its names.' })
  purpose?: string;

  @Regulation({ optional: true, description: 'Default: gdpr.' })
  regulation?: string;

  @Text({ optional: true, maxLength: 64, description: 'Whose days are counted, such as `Europe/Paris`. Default: UTC.' })
  timezone?: string;

  @Timestamp({ optional: true, description: 'The first day of grants and withdrawals, such as 2026-03-01.' })
  from?: string;

  @Timestamp({ optional: true, description: 'The last day. Default: today.' })
  to?: string;

  @WholeNumber({
    optional: true,
    min: 1,
    max: MAX_DAYS,
    description: `Instead of \`from\`: so many days. Default: ${DEFAULT_DAYS}.`,
  })
  days?: number;
}

export function rangeOf({
  purpose,
  regulation = DEFAULT_REGULATION,
  days = DEFAULT_DAYS,
  timezone,
  ...given
}: StatsQuery): StatsRange {
  const zone = Zone.named(timezone ?? 'UTC');
  if (!zone) throw invalidField('timezone', 'must be a name such as Europe/Paris');
  const to = (given.to ?? zone.dayAt(Date.now())).slice(0, 10);
  const from = (given.from ?? new Date(Date.parse(to) - (days - 1) * DAY_MS).toISOString()).slice(0, 10);
  if (from > to && given.to) throw invalidField('from', 'is after to');
  if (timezone && Date.parse(to) - Date.parse(from) > MAX_DAYS * DAY_MS)
    throw invalidField('from', `is more than ${MAX_DAYS} days before to`);
  return { purpose, regulation, from, to, timezone };
}
