import type { Problems } from '@assent/errors';
import {
  Code,
  Flag,
  Id,
  JsonObject,
  type JsonRecord,
  LANGUAGE_PATTERN,
  Nested,
  Shape,
  Text,
  Timestamp,
  WholeNumber,
} from '@assent/validation';

const NO_PROPAGATION = 'is not supported: Assent does not propagate choices';
const NO_OLD_SCHEMA = "belongs to Didomi's deprecated schema, which is not supported; use values and consents.channels";

@Shape({ takesShortcut: true, refused: { from_propagation: NO_PROPAGATION } })
export class PreferenceValue {
  @Text({ nullable: true, maxLength: 16_384, description: 'Value IDs, joined by commas.', example: 'cycling,travel' })
  value!: string | null;
}

/** The IDs that a `PreferenceValue` joins. */
export const valueIdsIn = (value: string | null = ''): string[] =>
  (value ?? '')
    .split(',')
    .map((id) => id.trim())
    .filter((id) => id !== '');

@Shape({ takesShortcut: true })
export class Channel {
  @Id({ example: 'sms' })
  id!: string;

  @Flag({ optional: true, nullable: true, description: '`null` means that no choice is made.' })
  enabled?: boolean | null;

  @JsonObject({ optional: true, nullable: true })
  metadata?: JsonRecord | null;
}

@Shape({ refused: { propagation: NO_PROPAGATION, preferences: NO_OLD_SCHEMA, channels: NO_OLD_SCHEMA } })
export class Purpose extends Channel {
  @Flag({ optional: true, nullable: true, description: 'Legitimate interest: `false` is an objection.' })
  enabled_li?: boolean | null;

  @Nested(() => PreferenceValue, { optional: true, nullable: true, keyed: true, description: 'By preference ID.' })
  values?: Record<string, PreferenceValue | null> | null;

  @WholeNumber({
    optional: true,
    nullable: true,
    min: 1,
    description: 'The version of the wording that was shown. Default: the one in force at the time. `null`: not known.',
  })
  version?: number | null;

  @Code(LANGUAGE_PATTERN, {
    optional: true,
    expected: 'a language code such as en or pt-BR',
    description: 'The language that it was shown in. Default: a `language` at the top level of the event.',
  })
  language?: string;

  @Timestamp({ optional: true, description: 'Set by Assent, in a status: when the grant lapses, if it does.' })
  expires_at?: string;

  @Flag({ optional: true, description: 'Set by Assent beside `expires_at`: whether the grant has lapsed.' })
  expired?: boolean;
}

function inBothLists(vendors: Vendors, on: keyof Vendors, off: keyof Vendors): Problems | undefined {
  const enabled = new Set(vendors[on]);
  const vendor = vendors[off]?.find((id) => enabled.has(id));
  return vendor === undefined ? undefined : { [off]: `names the vendor "${vendor}", which is also in ${on}` };
}

@Shape<Vendors>({
  takesShortcut: true,
  check: (vendors) => inBothLists(vendors, 'enabled', 'disabled') ?? inBothLists(vendors, 'enabled_li', 'disabled_li'),
})
export class Vendors {
  @Id({ optional: true, list: true })
  enabled?: string[];

  @Id({ optional: true, list: true })
  disabled?: string[];

  @Id({ optional: true, list: true })
  enabled_li?: string[];

  @Id({ optional: true, list: true, description: 'Vendors whose legitimate interest the user objected to.' })
  disabled_li?: string[];
}

/** An ID may stand twice in a list, but not with opposite choices: there is no telling which one was meant. */
function contradiction(consents: Consents, list: 'purposes' | 'channels'): Problems | undefined {
  const seen = new Map<string, Purpose>();
  for (const item of (consents[list] ?? []) as Purpose[]) {
    const earlier = seen.get(item.id);
    const differs = (field: 'enabled' | 'enabled_li'): boolean =>
      earlier?.[field] !== undefined && item[field] !== undefined && earlier[field] !== item[field];
    if (differs('enabled') || differs('enabled_li'))
      return { [list]: `names "${item.id}" twice, with different choices` };
    seen.set(item.id, earlier ? { ...earlier, ...item } : item);
  }
  return undefined;
}

/** In an event, the choices that change. In a user, the whole status under one regulation. */
@Shape<Consents>({
  takesShortcut: true,
  check: (consents) => contradiction(consents, 'purposes') ?? contradiction(consents, 'channels'),
})
export class Consents {
  @Nested(() => Purpose, { optional: true, list: true })
  purposes?: Purpose[];

  @Nested(() => Channel, { optional: true, list: true })
  channels?: Channel[];

  @Nested(() => Vendors, { optional: true })
  vendors?: Vendors;

  @Text({ optional: true, nullable: true, maxLength: 65_536, description: 'An IAB TCF string, stored as it is.' })
  tcfcs?: string | null;

  @Text({ optional: true, nullable: true, maxLength: 65_536, description: 'An IAB GPP string, stored as it is.' })
  gpp_string?: string | null;

  @Timestamp({ optional: true, description: 'Kept on the event. It does not date the choices: `created_at` does.' })
  updated_at?: string;
}
