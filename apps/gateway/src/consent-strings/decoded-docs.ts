// These shapes only document what the codec answers.
import { Described, Id, MAX_BODY_BYTES, Nested, OneOf, Text, Timestamp, WholeNumber } from '@assent/validation';

const PART = { maxLength: MAX_BODY_BYTES };

class NumberedChoices {
  @WholeNumber({ list: true })
  enabled!: number[];

  @WholeNumber({ list: true })
  disabled!: number[];
}

class DecodedStatus {
  @Id()
  user_id!: string;

  @Timestamp()
  created!: string;

  @Timestamp()
  updated!: string;

  @WholeNumber({ optional: true, description: 'Version 2 only.' })
  regulation_id?: number;

  @Timestamp({ optional: true })
  sync?: string;

  @Nested(() => NumberedChoices)
  purposes_optin!: NumberedChoices;

  @Nested(() => NumberedChoices)
  purposes_optout!: NumberedChoices;

  @Nested(() => NumberedChoices)
  vendors_optin!: NumberedChoices;

  @Nested(() => NumberedChoices)
  vendors_optout!: NumberedChoices;
}

class Envelope {
  @Text({ ...PART, description: 'The consent string itself.' })
  core!: string;

  @Text({ ...PART, list: true })
  slots!: string[];

  @Text({ ...PART, nullable: true })
  deviceId!: string | null;

  @Text({ ...PART, nullable: true })
  organizationUserId!: string | null;

  @Text({ ...PART, nullable: true })
  signature!: string | null;

  @OneOf(['absent', 'unverified'], { description: 'A signature is never verified.' })
  signatureStatus!: string;
}

class DecodedField {
  @Id()
  key!: string;

  @WholeNumber({ description: "The field's first bit." })
  offset!: number;

  @Id({ optional: true })
  usedEncoder?: string;
}

const TEXT_BY_KEY = { type: 'object', additionalProperties: { type: 'string' } };

class NamesByNumber {
  @Described(TEXT_BY_KEY, { example: { 1: 'analytics' } })
  purposes!: object;

  @Described(TEXT_BY_KEY, { example: { 40: 'maps' } })
  vendors!: object;
}

export class DecodedString {
  @WholeNumber({ min: 1, max: 2 })
  version!: number;

  @Nested(() => DecodedStatus)
  status!: DecodedStatus;

  @Nested(() => Envelope)
  envelope!: Envelope;

  @Nested(() => DecodedField, { list: true })
  logs!: DecodedField[];

  @Nested(() => NamesByNumber, { description: "The organization's IDs by number." })
  names!: NamesByNumber;
}
