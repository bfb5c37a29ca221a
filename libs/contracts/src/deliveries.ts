import {
  Flag,
  Id,
  JsonObject,
  type JsonRecord,
  Nested,
  OneOf,
  Shape,
  Text,
  Timestamp,
  WholeNumber,
} from '@assent/validation';
import type { OrganizationCall } from './call';
import { CHANGE_TYPES, type ChangeType } from './changes';
import { type OffsetPage, OffsetQuery } from './pages';

export const DELIVERY_STATUSES = ['pending', 'delivered', 'dead'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

const ATTEMPT = {
  started_at: '2026-03-01T09:30:00.000Z',
  duration_ms: 42,
  succeeded: true,
  status: 200,
  error: null,
  response: 'OK',
};
const DELIVERY = {
  id: '3d1f8a64-0c7b-4e92-a5d8-6b2e9f417c03',
  type: 'user.updated',
  status: 'delivered',
  sequence: 1042,
  request_id: 'checkout-17',
  attempt_count: 1,
  last_attempt: ATTEMPT,
  next_attempt_at: null,
  created_at: '2026-03-01T09:30:00.000Z',
  finished_at: '2026-03-01T09:30:00.042Z',
  erased: false,
};

@Shape({ example: ATTEMPT })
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

@Shape({ example: DELIVERY })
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

  @Flag({
    description:
      "The user was erased, and the payload and the receiver's replies have been wiped. Of a pending delivery they are withheld until then.",
  })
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

@Shape({ example: { delivery_ids: [DELIVERY.id] } })
export class DeadLetterSelection {
  @Id({ optional: true, list: true, maxItems: 1000, description: 'Leave it out for all dead deliveries.' })
  delivery_ids?: string[];
}

@Shape({ example: { count: 3 } })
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

@Shape({
  example: {
    pending: 0,
    delivered: 9,
    dead: 1,
    hours: [{ hour: '2026-03-01T09:00:00.000Z', pending: 0, delivered: 9, dead: 1 }],
  },
})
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
