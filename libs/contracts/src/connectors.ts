import type { Problems } from '@assent/errors';
import { Regulation } from '@assent/event-schema';
import { Code, Flag, HttpUrl, Id, Nested, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { BounceSourceSubjects, InboundCall } from './bounce-sources';
import type { Call, OrganizationCall } from './call';
import { Comparison, type ComparisonInput } from './comparisons';
import type { ContactSubjects } from './contacts';
import type { OffsetPage, OffsetQuery } from './pages';

export * from './bounce-sources';
export * from './comparisons';
export * from './contacts';

export const CONNECTOR_TYPES = ['mailchimp', 'brevo', 'listmonk'] as const;
export type ConnectorType = (typeof CONNECTOR_TYPES)[number];

const TRUST =
  'Whether an opt-in that the tool has had confirmed counts as a grant, for someone who has made no choice.';

const ApiKey = (options: { optional?: boolean } = {}): PropertyDecorator =>
  Code(/^[!-~]{1,512}$/, {
    ...options,
    expected: 'the key alone, with no spaces',
    description: 'For listmonk, `<user>:<token>`. It is sealed, and never shown.',
  });

function checkAccess({ type, api_key, base_url }: ToolAccess): Problems | undefined {
  if (base_url !== undefined) return /[?#]/.test(base_url) ? { base_url: 'must have no query or fragment' } : undefined;
  if (type === 'listmonk') return { base_url: 'is required for listmonk' };
  const lacksDataCenter = type === 'mailchimp' && !/-[a-z]+\d+$/.test(api_key);
  return lacksDataCenter ? { api_key: 'must end in its data center, such as -us21' } : undefined;
}

@Shape<ToolAccess>({ check: checkAccess, example: { type: 'mailchimp', api_key: '0123456789abcdef-us21' } })
export class ToolAccess {
  @Id({ optional: true })
  organization_id?: string;

  @OneOf(CONNECTOR_TYPES)
  type!: ConnectorType;

  @ApiKey()
  api_key!: string;

  @HttpUrl({ optional: true, description: "Where listmonk runs, or another endpoint than the tool's usual one." })
  base_url?: string;
}

function checkConnector(input: ConnectorInput): Problems | undefined {
  if (input.type === 'mailchimp' && !/^[\w-]{1,64}$/.test(input.list_id))
    return { list_id: "must be an audience's ID" };
  if (input.type !== 'mailchimp' && !/^[1-9]\d{0,14}$/.test(input.list_id))
    return { list_id: "must be the list's number" };
  return checkAccess(input);
}

const EXAMPLE = { type: 'mailchimp', purpose: 'newsletter', list_id: 'a1b2c3d4e5' };

@Shape<ConnectorInput>({ check: checkConnector, example: { ...EXAMPLE, api_key: '0123456789abcdef-us21' } })
export class ConnectorInput extends ToolAccess {
  @Id()
  purpose!: string;

  @Regulation({ optional: true, description: 'Default: gdpr.' })
  regulation?: string;

  @Id()
  list_id!: string;

  @Flag({ optional: true, description: TRUST })
  trust_opt_ins?: boolean;

  @Flag({ optional: true, description: 'Changes nothing in the tool until it is resumed. It can be compared.' })
  paused?: boolean;
}

@Shape({ example: { paused: false } })
export class ConnectorPatch {
  @Id({ optional: true })
  organization_id?: string;

  @ApiKey({ optional: true })
  api_key?: string;

  @Flag({ optional: true, description: TRUST })
  trust_opt_ins?: boolean;

  @Flag({ optional: true })
  paused?: boolean;
}

export class ToolList {
  @Id()
  id!: string;

  @Text()
  name!: string;
}

@Shape({ example: { data: [{ id: 'a1b2c3d4e5', name: 'The Daily' }] } })
export class ToolLists {
  @Nested(() => ToolList, { list: true })
  data!: ToolList[];
}

export class Backlog {
  @WholeNumber({ description: 'Addresses that wait to be brought up to date.' })
  waiting!: number;

  @Timestamp({ nullable: true, description: 'Since when the oldest of them has waited.' })
  waiting_since!: string | null;

  @WholeNumber({ description: 'Addresses for which the tool will not do what it was asked.' })
  refused!: number;
}

@Shape({
  example: {
    ...EXAMPLE,
    id: '5f0c7a52-3b1e-4c57-9a44-6e1d2b7c9f30',
    organization_id: 'acme',
    regulation: 'gdpr',
    base_url: 'https://us21.api.mailchimp.com/3.0',
    inbound_url: 'https://consent.example.com/v1/connectors/5f0c7a52-3b1e-4c57-9a44-6e1d2b7c9f30/inbound/Zm9v',
    link_fields: ['UNSUB_URL', 'PREFS_URL'],
    trust_opt_ins: false,
    paused: false,
    paused_reason: null,
    problem: null,
    agreed_at: '2026-03-01T09:30:00.000Z',
    backlog: { waiting: 0, waiting_since: null, refused: 0 },
    comparison: null,
    created_at: '2026-03-01T09:30:00.000Z',
  },
})
export class Connector {
  @Id()
  id!: string;

  @Id()
  organization_id!: string;

  @OneOf(CONNECTOR_TYPES)
  type!: ConnectorType;

  @Id()
  purpose!: string;

  @Id()
  regulation!: string;

  @Id()
  list_id!: string;

  @Text()
  base_url!: string;

  @Text({ nullable: true, description: "Where the tool's webhook points. `null` for listmonk, which is polled." })
  inbound_url!: string | null;

  @Text({ list: true, description: "The tool's fields for the unsubscribe link and the preference link." })
  link_fields!: string[];

  @Flag({ description: TRUST })
  trust_opt_ins!: boolean;

  @Flag()
  paused!: boolean;

  @Text({ nullable: true, description: 'Why Assent paused it. `null` if you did.' })
  paused_reason!: string | null;

  @Text({ nullable: true, description: 'Why its fields or its webhook are not set up, or its last poll failed.' })
  problem!: string | null;

  @Timestamp({ nullable: true, description: 'When nothing was last known to be waiting, or in need of repair.' })
  agreed_at!: string | null;

  @Nested(() => Backlog, { nullable: true, description: '`null` while it cannot be counted.' })
  backlog!: Backlog | null;

  @Nested(() => Comparison, { nullable: true, description: 'The latest.' })
  comparison!: Comparison | null;

  @Timestamp()
  created_at!: string;
}

export interface ConnectorSubjects extends ContactSubjects, BounceSourceSubjects {
  'assent.connectors.lists': OrganizationCall<{ access: ToolAccess }, ToolLists>;
  'assent.connectors.create': OrganizationCall<{ input: ConnectorInput; publicUrl: string }, Connector>;
  'assent.connectors.list': OrganizationCall<{ page: OffsetQuery }, OffsetPage<Connector>>;
  'assent.connectors.get': OrganizationCall<{ id: string }, Connector>;
  'assent.connectors.update': OrganizationCall<{ id: string; patch: ConnectorPatch }, Connector>;
  'assent.connectors.delete': OrganizationCall<{ id: string }, Connector>;
  /** Only asks for it. The connector's `comparison` shows how far it is. */
  'assent.connectors.compare': OrganizationCall<{ id: string; input: ComparisonInput }, Connector>;
  'assent.connectors.receive': Call<InboundCall, void>;
}
