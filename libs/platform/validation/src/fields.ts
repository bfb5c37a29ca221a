import { IsOptional, ValidateBy, isBoolean, isIn, isObject, matches } from 'class-validator';
import { isRecord } from './json';
import { MAX_ID_LENGTH, MAX_URL_LENGTH } from './limits';
import { type FieldDefinition, type FieldOptions, type Rule, type ShapeClass, definitionOf } from './shape';
import { FIELD_RULE } from './stock-rules';
import { readTimestamp, withZonesPlus } from './timestamp';

/** Declares a field once, for three readers: `parse`, class-validator and the OpenAPI document. */
function field(definition: FieldDefinition, rule?: Rule): PropertyDecorator {
  return (target, name) => {
    definitionOf(target.constructor).fields.set(String(name), { ...definition, rule });
    // A missing field has been reported by then, if it is required.
    IsOptional({ context: FIELD_RULE })(target, name);
    if (!rule) return;
    const options = { each: definition.list, message: rule.message, context: FIELD_RULE };
    ValidateBy({ name: 'field', validator: { validate: rule.accepts } }, options)(target, name);
  };
}

const satisfies = (accepts: Rule['accepts'], message: string): Rule => ({ accepts, message });

/** Counts code points. class-validator's own length rules skip some, and would let an ID outgrow its index. */
function fits(value: unknown, maxLength: number): value is string {
  return typeof value === 'string' && (value.length <= maxLength || [...value].length <= maxLength);
}

const lowerCase = (value: unknown): unknown => (typeof value === 'string' ? value.trim().toLowerCase() : value);

export function isId(value: unknown): value is string {
  return fits(value, MAX_ID_LENGTH) && value !== '';
}

/** An identifier, compared exactly. A whole number stands for its digits. */
export function Id(options: FieldOptions = {}): PropertyDecorator {
  return field(
    {
      ...options,
      schema: { type: 'string', minLength: 1, maxLength: MAX_ID_LENGTH },
      normalize: (value) => (Number.isSafeInteger(value) ? String(value) : value),
    },
    satisfies(isId, `must be text of 1 to ${MAX_ID_LENGTH} characters`),
  );
}

export function Text({ maxLength = 2048, ...options }: FieldOptions & { maxLength?: number } = {}): PropertyDecorator {
  return field(
    { ...options, schema: { type: 'string', maxLength } },
    satisfies((value) => fits(value, maxLength), `must be text of at most ${maxLength} characters`),
  );
}

interface CodeOptions extends FieldOptions {
  /** Completes "must be …". */
  expected: string;
  letterCase?: 'lower' | 'upper';
}

/** Text of a fixed form, such as a country code. With `letterCase`, either case is taken. */
export function Code(pattern: RegExp, { expected, letterCase, ...options }: CodeOptions): PropertyDecorator {
  const upperCase = (value: unknown): unknown => (typeof value === 'string' ? value.trim().toUpperCase() : value);
  return field(
    {
      ...options,
      schema: { type: 'string', pattern: pattern.source },
      normalize: letterCase && { lower: lowerCase, upper: upperCase }[letterCase],
    },
    satisfies((value) => matches(value as string, pattern), `must be ${expected}`),
  );
}

export function OneOf(values: readonly string[], options: FieldOptions = {}): PropertyDecorator {
  return field(
    { ...options, schema: { type: 'string', enum: values }, normalize: lowerCase },
    satisfies((value) => isIn(value, values), `must be one of: ${values.join(', ')}`),
  );
}

/** In JSON only `true` and `false` count: a choice is never guessed from `"false"` or `0`. */
export function Flag(options: FieldOptions = {}): PropertyDecorator {
  const fromText = (text: string): unknown =>
    /^(true|1|)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : text;
  return field(
    { ...options, schema: { type: 'boolean' }, fromText },
    satisfies(isBoolean, 'must be true or false, without quotes'),
  );
}

export function WholeNumber(options: FieldOptions & { min?: number; max?: number } = {}): PropertyDecorator {
  const { min = 0, max = Number.MAX_SAFE_INTEGER, ...rest } = options;
  const range = options.max === undefined ? `of at least ${min}` : `from ${min} to ${max}`;
  return field(
    {
      ...rest,
      schema: { type: 'integer', minimum: min, maximum: options.max },
      normalize: (value) => (typeof value === 'string' && /^\d{1,15}$/.test(value) ? Number(value) : value),
    },
    satisfies(
      (value) => typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max,
      `must be a whole number ${range}`,
    ),
  );
}

/** A number from 0 to `max`, fractions included. */
export function Amount({ max, ...options }: FieldOptions & { max: number }): PropertyDecorator {
  return field(
    { ...options, schema: { type: 'number', minimum: 0, maximum: max } },
    satisfies((value) => typeof value === 'number' && value >= 0 && value <= max, `must be a number from 0 to ${max}`),
  );
}

/** An ISO 8601 date, stored in UTC. */
export function Timestamp(options: FieldOptions = {}): PropertyDecorator {
  return field(
    {
      ...options,
      schema: { type: 'string', format: 'date-time' },
      normalize: (value) => readTimestamp(value) ?? value,
      fromText: (text) => readTimestamp(withZonesPlus(text)) ?? text,
    },
    satisfies(
      (value) => readTimestamp(value) !== undefined,
      'must be an ISO 8601 date from 1970 on, such as 2026-03-01T09:30:00Z',
    ),
  );
}

export function isHttpUrl(value: unknown): value is string {
  return fits(value, MAX_URL_LENGTH) && /^https?:\/\//i.test(value) && URL.canParse(value);
}

export function HttpUrl(options: FieldOptions = {}): PropertyDecorator {
  return field(
    {
      ...options,
      schema: { type: 'string', format: 'uri', maxLength: MAX_URL_LENGTH },
      normalize: (value) => (typeof value === 'string' ? value.trim() : value),
    },
    satisfies(isHttpUrl, `must be an http or https URL of at most ${MAX_URL_LENGTH} characters`),
  );
}

export const LANGUAGE_PATTERN = /^[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{2,8}){0,2}$/;

/** One text, or texts by language, where `null` stands for none. */
export function Translated({ maxLength, ...options }: FieldOptions & { maxLength: number }): PropertyDecorator {
  const text = { type: 'string', maxLength };
  const isTranslation = ([language, value]: [string, unknown]): boolean =>
    LANGUAGE_PATTERN.test(language) && (value === null || fits(value, maxLength));
  return field(
    { ...options, schema: { oneOf: [text, { type: 'object', additionalProperties: { ...text, nullable: true } }] } },
    satisfies(
      (value) => fits(value, maxLength) || (isRecord(value) && Object.entries(value).every(isTranslation)),
      `must be text of at most ${maxLength} characters, or such texts by language, as in {"en": "…", "pt-BR": "…"}`,
    ),
  );
}

/** An object with any content. */
export function JsonObject(
  options: FieldOptions & Pick<FieldDefinition, 'normalize' | 'describedAs'> = {},
): PropertyDecorator {
  return field(
    { ...options, schema: { type: 'object', additionalProperties: true } },
    satisfies(isObject, 'must be an object'),
  );
}

export function Nested(nested: () => ShapeClass, options: FieldOptions & { keyed?: boolean } = {}): PropertyDecorator {
  return field({ ...options, schema: {}, nested });
}
