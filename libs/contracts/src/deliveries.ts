import { Flag, Id, JsonObject, type JsonRecord, Nested, OneOf, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';
import { CHANGE_TYPES, type ChangeType } from './changes';
import { type OffsetPage, OffsetQuery } from './pages';

export const DELIVERY_STATUSES = ['pending', 'delivered', 'dead'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export class Attempt {
  @Timestamp()
  started_at!: string;

  @WholeNumber()
  duration_ms!: number;

  @Flag()
  succeeded!: boolean;

  @WholeNumber({ nullable: true, description: "The receiver's HTTP status, if it answered.", example: 200 })
  status!: number | null;

  @Text({ nullable: true, description: 'Why there was no answer.' })
  error!: string | null;

  @Text({ nullable: true, description: 'The start of the response.' })
  response!: string | null;
}

export class Delivery {
  @Id({ description: 'Sent as `webhook-id`.' })
  id!: string;

  @OneOf(CHANGE_TYPES)
  type!: ChangeType;

  @OneOf(DELIVERY_STATUSES)
  status!: DeliveryStatus;

  @WholeNumber({ description: 'Sent as `webhook-sequence`.' })
  sequence!: number;

  @Id({ description: 'Of the request that made the change.' })
  request_id!: string;

  @WholeNumber()
  attempt_count!: number;

  @Nested(() => Attempt, { nullable: true })
  last_attempt!: Attempt | null;

  @Timestamp({ nullable: true, description: "The earliest. It also waits for the user's earlier deliveries." })
  next_attempt_at!: string | null;

  @Timestamp()
  created_at!: string;

  @Timestamp({ nullable: true })
  finished_at!: string | null;

  @Flag({ description: "The user was erased, and the payload and the receiver's replies have been wiped." })
  erased!: boolean;
}

export class DeliveryDetail extends Delivery {
  @JsonObject({ description: 'The change, before any flattening.' })
  payload!: JsonRecord;

  @Nested(() => Attempt, { list: true, description: 'The last 50, oldest first.' })
  attempts!: Attempt[];
}

export class DeliveryQuery extends OffsetQuery {
  @OneOf(DELIVERY_STATUSES, { optional: true, list: true })
  status?: DeliveryStatus[];
}

export class DeadLetterSelection {
  @Id({ optional: true, list: true, maxItems: 1000, description: 'Leave it out for all dead deliveries.' })
  delivery_ids?: string[];
}

export class DeadLetterCount {
  @WholeNumber({ description: 'How many dead deliveries this applied to.' })
  count!: number;
}

export class DeliveryCounts {
  @WholeNumber()
  pending!: number;

  @WholeNumber()
  delivered!: number;

  @WholeNumber()
  dead!: number;
}

export class HourlyCounts extends DeliveryCounts {
  @Timestamp()
  hour!: string;
}

export class WebhookHealth extends DeliveryCounts {
  @Nested(() => HourlyCounts, { list: true, description: 'The last 24 hours, by when each delivery was created.' })
  hours!: HourlyCounts[];
}

type OfWebhook<Request, Reply> = OrganizationCall<Request & { webhookId: string }, Reply>;

export interface DeliverySubjects {
  'assent.deliveries.list': OfWebhook<{ query: DeliveryQuery }, OffsetPage<Delivery>>;
  'assent.deliveries.get': OfWebhook<{ id: string }, DeliveryDetail>;
  'assent.deliveries.health': OfWebhook<object, WebhookHealth>;
  'assent.deliveries.replay': OfWebhook<{ ids?: string[] }, DeadLetterCount>;
  'assent.deliveries.purge': OfWebhook<{ ids?: string[] }, DeadLetterCount>;
  'assent.deliveries.test': OfWebhook<object, Attempt>;
}
