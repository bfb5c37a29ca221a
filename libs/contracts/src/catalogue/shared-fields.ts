import { MAX_NUMERIC_ID } from '@assent/dcs';
import type { Problems } from '@assent/errors';
import { Id, JsonObject, type JsonRecord, Shape, Timestamp, WholeNumber, isId } from '@assent/validation';

export const DEFAULT_LANGUAGE = 'en';

/** Texts by language. */
export type Translations = Record<string, string>;

/** A string is the text in the default language. In a map, `null` removes a language. */
export type GivenText = string | Record<string, string | null>;

/** The language that a plain string stands for: English, unless the text has only others. */
export function mainLanguage(text: Translations): string {
  return DEFAULT_LANGUAGE in text ? DEFAULT_LANGUAGE : (Object.keys(text).sort()[0] ?? DEFAULT_LANGUAGE);
}

/** Every item takes the fields that Assent sets, so that what was read can be sent back. */
export class ItemFields {
  @Id({ optional: true, description: 'Generated unless given on creation. Cannot be changed.' })
  id?: string;

  @Id({ optional: true })
  organization_id?: string;

  @JsonObject({ optional: true, nullable: true })
  metadata?: JsonRecord | null;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  created_at?: string;

  @Timestamp({ optional: true, description: 'Set by Assent.' })
  updated_at?: string;
}

const MAX_NAMESPACES = 8;

function checkNamespaces({ namespaces }: NamedItemFields): Problems | undefined {
  const entries = Object.entries(namespaces ?? {});
  if (entries.length > MAX_NAMESPACES) return { namespaces: `may have at most ${MAX_NAMESPACES} entries` };
  const [wrong] = entries.find(([, name]) => name !== null && !isId(name) && !Number.isSafeInteger(name)) ?? [];
  return wrong === undefined ? undefined : { [`namespaces.${wrong.slice(0, 64)}`]: 'must be an ID or a whole number' };
}

/** Purposes and partners have further names, and a number in consent strings. */
@Shape({ check: checkNamespaces })
export class NamedItemFields extends ItemFields {
  @JsonObject({
    optional: true,
    nullable: true,
    description: 'Further IDs that events may use for it.',
    example: { custom: 'news' },
  })
  namespaces?: Record<string, string | number | null> | null;

  @WholeNumber({
    optional: true,
    nullable: true,
    min: 1,
    max: MAX_NUMERIC_ID,
    description: 'Its number in consent strings: `null` until it is first encoded or given one. Cannot be changed.',
  })
  numeric_id?: number | null;
}
