import { isAddress, isWholeDomain, unwrap } from '@assent/addresses';
import type { Problems } from '@assent/errors';
import { Id, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';
import type { CursorPage } from './pages';

export const SUPPRESSION_REASONS = ['bounce', 'complaint', 'erased', 'manual'] as const;
export type SuppressionReason = (typeof SUPPRESSION_REASONS)[number];

/** An address, or a whole `@domain`, that must get no mail. */
export interface Suppressed {
  address: string;
  reason: SuppressionReason;
}

function checkAddress({ address, reason }: SuppressionInput): Problems | undefined {
  const { text } = unwrap(address);
  if (isAddress(text)) return undefined;
  if (!isWholeDomain(text)) return { address: 'must be one email address, or a whole domain such as @example.com' };
  return reason === 'erased' ? { reason: 'cannot be erased for a whole domain' } : undefined;
}

@Shape<SuppressionInput>({ check: checkAddress, example: { address: 'ana@example.com', reason: 'bounce' } })
export class SuppressionInput {
  @Id({ optional: true })
  organization_id?: string;

  @Text({ maxLength: 512, description: 'An email address in any letter case, or `@` and a domain.' })
  address!: string;

  @OneOf(SUPPRESSION_REASONS, { description: 'For `erased`, only a keyed hash of the address is kept.' })
  reason!: SuppressionReason;
}

@Shape({
  example: {
    id: '5f0c7a52-3b1e-4c57-9a44-6e1d2b7c9f30',
    address: 'ana@example.com',
    reason: 'bounce',
    created_at: '2026-03-01T09:30:00.000Z',
  },
})
export class Suppression {
  @Id()
  id!: string;

  @Text({ nullable: true, description: 'In lower case. `null` if only its hash is kept.' })
  address!: string | null;

  @OneOf(SUPPRESSION_REASONS)
  reason!: SuppressionReason;

  @Timestamp()
  created_at!: string;
}

export class SuppressionQuery {
  @Text({ optional: true, maxLength: 512, description: "Only what applies to it: its own entries, and its domain's." })
  address?: string;

  @OneOf(SUPPRESSION_REASONS, { optional: true })
  reason?: SuppressionReason;

  @Text({ optional: true, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: 'The most items to return, up to 1,000. Default: 100.' })
  $limit?: number;
}

export interface SuppressionSubjects {
  'assent.suppressions.create': OrganizationCall<Suppressed, Suppression>;
  'assent.suppressions.list': OrganizationCall<{ query: SuppressionQuery }, CursorPage<Suppression>>;
  /** `id` is an entry's, or an address. */
  'assent.suppressions.get': OrganizationCall<{ id: string }, Suppression>;
  'assent.suppressions.lift': OrganizationCall<{ id: string }, Suppression>;
  /** For services: all the reasons that apply to each address, in the order asked. */
  'assent.suppressions.find': OrganizationCall<{ addresses: string[] }, SuppressionReason[][]>;
  /** For services: what a mail server or a mail tool has reported. It may be repeated. */
  'assent.suppressions.add': OrganizationCall<{ entries: Suppressed[] }, void>;
}
