import { Described, Flag, Id, Nested, OneOf, Text, Timestamp, WholeNumber } from '@assent/validation';
import type { OrganizationCall } from './call';
import { PurposeVersion } from './catalogue/purposes';
import { Actor, ChoiceName, Person, WordingReference } from './history';
import type { UserSelector } from './users';

const CONSENT_STATES = ['dpv:ConsentGiven', 'dpv:ConsentRefused', 'dpv:ConsentWithdrawn'] as const;

export interface Checkpoint {
  /** A C2SP signed note. */
  note: string;
}

export class LogKey {
  @Text({ description: "The log's origin, the key's ID and the Ed25519 public key, as C2SP writes them." })
  verifier_key!: string;

  @Text({ list: true, description: 'Those that the log had before a restore, oldest first.' })
  former_verifier_keys!: string[];
}

export class ConsistencyProof {
  @WholeNumber()
  from!: number;

  @WholeNumber()
  to!: number;

  @Text({ list: true, description: 'The hashes of RFC 9162, section 2.1.4, in base64.' })
  proof!: string[];
}

/** A choice that stands, and how it came about. */
export class ReceiptChoice extends ChoiceName {
  @Described({ oneOf: [{ type: 'boolean' }, { type: 'string' }] })
  value!: boolean | string;

  @OneOf(CONSENT_STATES)
  state!: (typeof CONSENT_STATES)[number];

  @Timestamp()
  effective_at!: string;

  @Id()
  event_id!: string;

  @WholeNumber({ description: "The log's index of the entry that last wrote that event. The next three come from it." })
  entry!: number;

  @Timestamp()
  received_at!: string;

  @Nested(() => Actor)
  actor!: Actor;

  @Flag({ optional: true, description: 'The event was edited after the choice was made.' })
  edited?: boolean;

  @Nested(() => WordingReference, { optional: true })
  wording?: WordingReference;

  @Timestamp({ optional: true })
  expires_at?: string;

  @Flag({ optional: true })
  expired?: boolean;
}

export class ReceiptOrganization {
  @Id()
  id!: string;

  @Text()
  name!: string;
}

export class ProvedEntry {
  @WholeNumber({ description: 'Its place in the log, from 0.' })
  index!: number;

  @Text({ maxLength: 2 ** 24, description: 'JSON as text, since its exact bytes count.' })
  entry!: string;

  @Text({ description: "32 bytes in base64. The leaf's data is SHA-256 of them followed by the entry." })
  salt!: string;

  @Text({ list: true, description: 'The hashes of RFC 9162, section 2.1.3, in base64.' })
  inclusion_proof!: string[];
}

/** One person's choices, with all that it takes to check them offline. */
export class Receipt {
  @Text()
  schema_version!: string;

  @Text()
  modelled_on!: string;

  @Id()
  id!: string;

  @Timestamp()
  created_at!: string;

  @Nested(() => ReceiptOrganization, { description: 'The controller.' })
  organization!: ReceiptOrganization;

  @Nested(() => Person)
  user!: Person;

  @Nested(() => ReceiptChoice, {
    list: true,
    description: 'Each choice that stands, with its time, its actor and its wording.',
  })
  choices!: ReceiptChoice[];

  @Described(
    { type: 'object', additionalProperties: { type: 'string' } },
    { description: 'For each ID of a purpose that has several, its ID in the catalogue.' },
  )
  purpose_ids!: Record<string, string>;

  @Nested(() => PurposeVersion, { list: true, description: 'Every wording that an entry names.' })
  wording!: PurposeVersion[];

  @WholeNumber({ optional: true, description: 'So many wordings did not fit. The entries have their hashes.' })
  wording_left_out?: number;

  @Nested(() => ProvedEntry, { list: true, description: 'Their whole history.' })
  entries!: ProvedEntry[];

  @Text({ description: 'The signed note that the proofs lead to.' })
  checkpoint!: string;

  @Text({ description: 'For reference only: check a receipt with a key that you got elsewhere.' })
  verifier_key!: string;

  @Text({ description: "By the log's key, over all other fields." })
  signature!: string;
}

export interface LogSubjects {
  'assent.history.receipt': OrganizationCall<{ user: UserSelector }, Receipt>;
  'assent.log.checkpoint': OrganizationCall<object, Checkpoint>;
  'assent.log.key': OrganizationCall<object, LogKey>;
  'assent.log.consistency': OrganizationCall<{ from: number; to?: number }, ConsistencyProof>;
}
