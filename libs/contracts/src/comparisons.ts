import type { Problems } from '@assent/errors';
import { Flag, Id, Nested, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import { Attempt } from './deliveries';

export const DIFFERENCE_KINDS = [
  'missing',
  'granted_since',
  'still_subscribed',
  'erased',
  'unsubscribed_there',
  'undeliverable',
  'opted_in',
  'no_consent',
] as const;
export type DifferenceKind = (typeof DIFFERENCE_KINDS)[number];

/** Those that are mended in Assent, and not in the tool. */
export const INWARD_KINDS: DifferenceKind[] = ['unsubscribed_there', 'undeliverable', 'opted_in'];

export const STANDINGS = [
  'granted',
  'refused',
  'expired',
  'no_choice',
  'unknown',
  'suppressed',
  'moved',
  'erased',
] as const;
/** What Assent says of an address. Only `granted` may be mailed. */
export type ContactStanding = (typeof STANDINGS)[number];

const checkApproval = ({ repair, approve }: ComparisonInput): Problems | undefined =>
  approve && !repair ? { approve: 'needs repair' } : undefined;

@Shape<ComparisonInput>({ check: checkApproval, example: { repair: true } })
export class ComparisonInput {
  @Id({ optional: true })
  organization_id?: string;

  @Flag({ optional: true, description: 'Also mend what differs.' })
  repair?: boolean;

  @Flag({ optional: true, description: 'Repair even what would wait for approval.' })
  approve?: boolean;
}

export class DifferenceCounts implements Record<DifferenceKind, number> {
  @WholeNumber({ description: 'May be mailed, and not on the list. A repair subscribes them.' })
  missing = 0;

  @WholeNumber({ description: 'Unsubscribed there, and has granted since. A repair subscribes them again.' })
  granted_since = 0;

  @WholeNumber({ description: 'Must not be mailed, and subscribed there. A repair unsubscribes them.' })
  still_subscribed = 0;

  @WholeNumber({ description: 'Erased here. A repair deletes them there.' })
  erased = 0;

  @WholeNumber({ description: 'Unsubscribed there. A repair stores the refusal.' })
  unsubscribed_there = 0;

  @WholeNumber({ description: 'Bounced or complained there. A repair puts them on the do-not-contact list.' })
  undeliverable = 0;

  @WholeNumber({ description: 'Confirmed an opt-in in a tool that is trusted. A repair stores the grant.' })
  opted_in = 0;

  @WholeNumber({ description: 'Subscribed there, with no choice here. It is only reported.' })
  no_consent = 0;
}

const COMPARISON_STATUSES = ['running', 'done', 'awaiting_approval', 'failed'] as const;

export class Comparison {
  @OneOf(COMPARISON_STATUSES)
  status!: (typeof COMPARISON_STATUSES)[number];

  @Flag()
  repair!: boolean;

  @Flag({ description: 'A repair waits, or would wait, for `approve`.' })
  needs_approval!: boolean;

  @WholeNumber({ description: 'How many the tool has subscribed to the list.' })
  subscribed!: number;

  @Nested(() => DifferenceCounts)
  counts!: DifferenceCounts;

  @Text({ nullable: true, description: 'Why it failed.' })
  error!: string | null;

  @Timestamp()
  started_at!: string;

  @Timestamp({ nullable: true })
  finished_at!: string | null;
}

const CONTACT = {
  address: 'ana@example.com',
  organization_user_id: 'crm-77',
  standing: 'refused',
  difference: 'still_subscribed',
  mended: false,
  problem: null,
  last_attempt: null,
  next_attempt_at: null,
};

@Shape({ example: CONTACT })
export class ConnectorContact {
  @Text()
  address!: string;

  @Id({ nullable: true, description: 'Whose choice decides.' })
  organization_user_id!: string | null;

  @OneOf(STANDINGS, { description: 'What Assent says of the address.' })
  standing!: ContactStanding;

  @OneOf(DIFFERENCE_KINDS, { nullable: true, description: "How the tool differed. See a comparison's `counts`." })
  difference!: DifferenceKind | null;

  @Flag()
  mended!: boolean;

  @Text({ nullable: true, description: 'What could not be done, and why.' })
  problem!: string | null;

  @Nested(() => Attempt, { nullable: true })
  last_attempt!: Attempt | null;

  @Timestamp({ nullable: true })
  next_attempt_at!: string | null;
}

@Shape({
  example: {
    status: 'done',
    repair: false,
    needs_approval: false,
    subscribed: 1200,
    counts: { ...new DifferenceCounts(), still_subscribed: 1 },
    error: null,
    started_at: '2026-03-01T09:30:00.000Z',
    finished_at: '2026-03-01T09:30:02.000Z',
    differences: [CONTACT],
    cursor: null,
  },
})
export class ComparisonResult extends Comparison {
  @Nested(() => ConnectorContact, { list: true, description: 'The first 100.' })
  differences!: ConnectorContact[];

  @Text({ nullable: true, description: 'For the rest: the `$cursor` of `GET /v1/connectors/{id}/differences`.' })
  cursor!: string | null;
}

export class ContactQuery {
  @Text({ optional: true, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: 'The most items to return, up to 200. Default: 100.' })
  $limit?: number;
}

export class DifferenceQuery extends ContactQuery {
  @Flag({ optional: true, description: '`false` for those who still differ.' })
  mended?: boolean;
}
