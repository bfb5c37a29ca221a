import { Id, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';
import type { CursorPage } from './pages';

const STATUSES = ['pending', 'confirmed'] as const;

/** An event for which a confirmation was mailed. */
export class SignUp {
  @Id({ description: "The event's." })
  id!: string;

  @Id({ nullable: true, description: '`null` if the event came through the API.' })
  form_id!: string | null;

  @Id()
  user_id!: string;

  @Id({ nullable: true })
  organization_user_id!: string | null;

  @Id({ list: true, description: 'The first 20 that it names.' })
  purposes_id!: string[];

  @OneOf(STATUSES)
  status!: (typeof STATUSES)[number];

  @Timestamp()
  created_at!: string;

  @Timestamp({ nullable: true })
  confirmed_at!: string | null;
}

export class SignUpQuery {
  @OneOf(STATUSES, { optional: true, description: 'Default: `pending`.' })
  status?: SignUp['status'];

  @Id({ optional: true })
  form_id?: string;

  @Text({ optional: true, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: 'The most items to return, up to 100.' })
  $limit?: number;
}

export class SignUpStatsQuery {
  @Id({ optional: true })
  form_id?: string;

  @WholeNumber({ optional: true, min: 1, max: 366, description: 'Of sign-ups in so many days. Default: 30.' })
  days?: number;
}

@Shape({ example: { signed_up: 40, confirmed: 31, pending: 9 } })
export class SignUpStats {
  @WholeNumber({ description: 'A person counts once for each form, however often they sent it.' })
  signed_up!: number;

  @WholeNumber()
  confirmed!: number;

  @WholeNumber()
  pending!: number;
}

export interface SignUpSubjects {
  'assent.sign-ups.list': OrganizationCall<{ query: SignUpQuery }, CursorPage<SignUp>>;
  'assent.sign-ups.stats': OrganizationCall<{ query: SignUpStatsQuery }, SignUpStats>;
}
