import type { Problems } from '@assent/errors';
import { Regulation } from '@assent/event-schema';
import { Flag, Id, OneOf, Shape, Text } from '@assent/validation';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const OPTIONAL = { optional: true, nullable: true, maxLength: 512 };
const LIST = { optional: true, list: true, maxItems: 100 };

/** How to read a list. The `assent import` command has a flag for each. */
@Shape({ example: { purpose: ['newsletter'], column: 'email', status_column: 'status', date_order: 'dmy' } })
export class ImportOptions {
  @Id({ ...LIST, description: 'What the list is about. Repeat it for several.' })
  purpose?: string[];

  @OneOf(['bounce', 'complaint', 'manual'], {
    optional: true,
    nullable: true,
    description: 'In place of `purpose`: every row goes on the do-not-contact list, for this reason.',
  })
  suppress?: 'bounce' | 'complaint' | 'manual' | null;

  @Regulation({ optional: true, description: 'Default: gdpr.' })
  regulation?: string;

  @Text({ ...OPTIONAL, description: 'The column of IDs. Default: `organization_user_id`, or else that of addresses.' })
  column?: string | null;

  @Text({ ...OPTIONAL, description: 'The column of statuses. With none, every row is a refusal.' })
  status_column?: string | null;

  @Text({ ...OPTIONAL, description: 'The status of every row: `subscribed`, `unsubscribed`, `bounced` or `skip`.' })
  status?: string | null;

  @Text({ ...LIST, maxLength: 512, description: 'What an unknown status means, as in `vip=subscribed`.' })
  status_map?: string[];

  @OneOf(['subscribed', 'unsubscribed'], {
    optional: true,
    nullable: true,
    description: 'What yes means in the column of statuses.',
  })
  yes_means?: 'subscribed' | 'unsubscribed' | null;

  @Text({ ...LIST, maxLength: 512, description: 'Columns that say "do not mail" about this list.' })
  heed_column?: string[];

  @Text({ ...LIST, maxLength: 512, description: 'Columns that seem to say so, and are about something else.' })
  ignore_column?: string[];

  @Text({ ...OPTIONAL, description: 'The column that says when each choice was made.' })
  date_column?: string | null;

  @Text({ ...OPTIONAL, description: 'The same, for grants alone.' })
  grant_date_column?: string | null;

  @Text({ ...OPTIONAL, description: 'The same, for refusals alone.' })
  refusal_date_column?: string | null;

  @Text({ ...OPTIONAL, description: 'The date of every row that has none.' })
  date?: string | null;

  @OneOf(DATE_ORDERS, { optional: true, nullable: true, description: 'How to read 01/02/2024.' })
  date_order?: DateOrder | null;

  @Text({ ...OPTIONAL, description: 'For times that name no zone, such as `Europe/Paris`. Default: UTC.' })
  timezone?: string | null;

  @Text({ ...OPTIONAL, description: 'Needed only for a legacy code page, such as `windows-1252`.' })
  encoding?: string | null;

  @Flag({ optional: true, description: 'Send webhooks and bus messages for what is stored.' })
  notify?: boolean;
}

export class ImportUpload extends ImportOptions {
  @Text({ optional: true, maxLength: 512, description: 'For the list of imports. It may also tell what the rows are.' })
  file_name?: string;
}

/** What is wrong with a whole set of options. A change alone may lack anything. */
export function problemsWith({ purpose = [], suppress, status, status_column }: ImportOptions): Problems | undefined {
  if (suppress) return purpose.length > 0 ? { suppress: 'cannot be given with purpose' } : undefined;
  if (purpose.length === 0) return { purpose: 'is required; a file of events goes through "assent import"' };
  return status && status_column ? { status: 'cannot be given with status_column' } : undefined;
}
