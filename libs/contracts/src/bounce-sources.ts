import { Id, OneOf, Shape, Text, Timestamp } from '@assent/validation';
import type { Call, OrganizationCall } from './call';
import type { OffsetPage, OffsetQuery } from './pages';

export const BOUNCE_SOURCE_TYPES = ['ses', 'sendgrid'] as const;
export type BounceSourceType = (typeof BOUNCE_SOURCE_TYPES)[number];

/** A request from a mail tool or a mail server, which nobody has verified yet. */
export interface InboundCall {
  id: string;
  /** From the URL. */
  secret: string;
  /** Only those that may prove who sent it. */
  headers: Record<string, string | undefined>;
  /** In base64, since a signature is of the very bytes. */
  body: string;
}

@Shape({ example: { type: 'ses' } })
export class BounceSourceInput {
  @Id({ optional: true })
  organization_id?: string;

  @OneOf(BOUNCE_SOURCE_TYPES)
  type!: BounceSourceType;
}

@Shape({
  example: {
    id: '5f0c7a52-3b1e-4c57-9a44-6e1d2b7c9f30',
    type: 'ses',
    subscribe_url: null,
    heard_at: '2026-03-01T09:30:00.000Z',
    created_at: '2026-03-01T09:30:00.000Z',
  },
})
export class BounceSource {
  @Id()
  id!: string;

  @OneOf(BOUNCE_SOURCE_TYPES)
  type!: BounceSourceType;

  @Text({ optional: true, description: 'Where to send the notifications. It is a secret, and shown only once.' })
  inbound_url?: string;

  @Text({ nullable: true, description: 'Amazon SNS sends nothing until you have opened this.' })
  subscribe_url!: string | null;

  @Timestamp({ nullable: true, description: 'When its last notification came.' })
  heard_at!: string | null;

  @Timestamp()
  created_at!: string;
}

export interface BounceSourceSubjects {
  'assent.bounce-sources.create': OrganizationCall<{ type: BounceSourceType; publicUrl: string }, BounceSource>;
  'assent.bounce-sources.list': OrganizationCall<{ page: OffsetQuery }, OffsetPage<BounceSource>>;
  'assent.bounce-sources.delete': OrganizationCall<{ id: string }, BounceSource>;
  'assent.bounce-sources.receive': Call<InboundCall, void>;
}
