import type { Problems } from '@assent/errors';
import { Regulation } from '@assent/event-schema';
import { Amount, Flag, HttpUrl, Id, type JsonRecord, Nested, OneOf, Shape, Text, Timestamp } from '@assent/validation';
import type { OrganizationCall } from './call';
import { CHANGE_TYPES, type ChangeType } from './changes';
import type { OffsetPage, OffsetQuery } from './pages';

export class OAuthClient {
  @HttpUrl()
  token_url!: string;

  @Id()
  client_id!: string;

  @Text({ optional: true, description: 'Never shown. A change may leave it out, unless `token_url` changes.' })
  client_secret?: string;

  @Text({ optional: true, maxLength: 1024 })
  scope?: string;
}

function checkSchedule({ retry_schedule_seconds: schedule }: WebhookPatch): Problems | undefined {
  const goesBack = schedule?.some((seconds, index) => seconds < (schedule[index - 1] ?? 0));
  return goesBack ? { retry_schedule_seconds: 'must ascend: each is counted from the first attempt' } : undefined;
}

/** It takes every field of a webhook, so that what was read can be sent back. */
@Shape<WebhookPatch>({ check: checkSchedule, example: { paused: true } })
export class WebhookPatch {
  @HttpUrl({ optional: true })
  url?: string;

  @Text({ optional: true, nullable: true, maxLength: 200 })
  description?: string | null;

  @OneOf(CHANGE_TYPES, { optional: true, nullable: true, list: true, maxItems: 20, description: 'None means all.' })
  event_types?: ChangeType[] | null;

  @Regulation({ optional: true, nullable: true, list: true, maxItems: 50, description: 'None means all.' })
  regulations?: string[] | null;

  @Flag({ optional: true })
  flatten?: boolean;

  @Amount({
    optional: true,
    nullable: true,
    list: true,
    max: 30 * 86_400,
    maxItems: 30,
    description: 'When retries fall, counted from the first attempt. `null`: 5, 15, 45, 120, 240 and 300.',
  })
  retry_schedule_seconds?: number[] | null;

  @Nested(() => OAuthClient, { optional: true, nullable: true })
  oauth?: OAuthClient | null;

  @Flag({ optional: true, description: 'While paused, deliveries are kept and none is attempted.' })
  paused?: boolean;

  @Id({ optional: true, description: 'Set by Assent.' })
  id?: string;

  @Id({ optional: true })
  organization_id?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  created_at?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  updated_at?: string;
}

@Shape({ example: { url: 'https://crm.example.com/hooks/consent', event_types: ['user.created', 'user.updated'] } })
export class WebhookInput extends WebhookPatch {
  @HttpUrl()
  declare url: string;
}

export class Webhook extends WebhookInput {
  declare id: string;
  declare event_types: ChangeType[];
  declare regulations: string[];
  declare flatten: boolean;
  declare retry_schedule_seconds: number[];
  declare paused: boolean;

  @Text({ optional: true, description: 'Shown only on creation and rotation.', example: 'whsec_…' })
  signing_secret?: string;
}

export class PreviewInput {
  @Flag({ optional: true })
  flatten?: boolean;
}

export interface WebhookSubjects {
  'assent.webhooks.create': OrganizationCall<{ input: WebhookInput }, Webhook>;
  'assent.webhooks.list': OrganizationCall<{ page: OffsetQuery }, OffsetPage<Webhook>>;
  'assent.webhooks.get': OrganizationCall<{ id: string }, Webhook>;
  'assent.webhooks.update': OrganizationCall<{ id: string; patch: WebhookPatch }, Webhook>;
  'assent.webhooks.delete': OrganizationCall<{ id: string }, Webhook>;
  'assent.webhooks.rotate-secret': OrganizationCall<{ id: string }, Webhook>;
  'assent.webhooks.preview': OrganizationCall<PreviewInput, JsonRecord>;
}
