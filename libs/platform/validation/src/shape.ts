import type { Problems } from '@assent/errors';

/** A class whose decorated fields describe one JSON object: how it is read, checked and documented. */
export type ShapeClass<T extends object = object> = new () => T;

export type JsonSchema = Record<string, unknown>;

export interface FieldOptions {
  /** May be left out. Unless the field is also nullable, `null` counts as left out, as many serializers mean it. */
  optional?: boolean;
  nullable?: boolean;
  /** For an optional field: `""` counts as left out. */
  blankIsAbsent?: boolean;
  /** The field is an array of such values. */
  list?: boolean;
  maxItems?: number;
  description?: string;
  example?: unknown;
}

export interface Rule {
  accepts: (value: unknown) => boolean;
  /** Follows the field's path, as in "must be an object". */
  message: string;
}

export interface FieldDefinition extends FieldOptions {
  schema: JsonSchema;
  rule?: Rule;
  /** It has only stock decorators, so class-transformer reads it and class-validator says whether it is required. */
  isStock?: boolean;
  /** Turns another spelling of a value into the usual one. What it does not know it returns as it is. */
  normalize?: (value: unknown) => unknown;
  /** Reads the value from a query string, where everything is text. */
  fromText?: (text: string) => unknown;
  nested?: () => ShapeClass;
  /** It only documents: the value is checked elsewhere. */
  describedAs?: () => ShapeClass;
  /** The field is an object whose keys are IDs and whose values are the nested shape, or `null`. */
  keyed?: boolean;
}

export interface ShapeOptions<T> {
  /** What happens to a field that the class does not declare. The default is to refuse it. */
  unknownFields?: 'refuse' | 'keep' | 'ignore';
  /** Fields that are refused unless they are empty, each with the reason. */
  refused?: Record<string, string>;
  /** Rules that span fields. Runs once every field is valid. */
  check?: (value: T) => Problems | undefined;
  /** For the parts of an event, which every write has. See `isPlainlyValid`. */
  takesShortcut?: boolean;
  /** For an answer that extends an input: the inherited fields that it never leaves out. It only documents. */
  always?: readonly string[];
  example?: unknown;
  /** In OpenAPI, where generated clients depend on it. Default: the class's. */
  name?: string;
}

export interface ShapeDefinition extends ShapeOptions<object> {
  fields: Map<string, FieldDefinition>;
}

const definitions = new WeakMap<object, ShapeDefinition>();

/** A subclass starts from its parent's fields and options. */
export function definitionOf(shape: object): ShapeDefinition {
  let definition = definitions.get(shape);
  if (!definition) {
    const parent = definitions.get(Object.getPrototypeOf(shape) as object);
    definition = { ...parent, example: undefined, name: undefined, fields: new Map(parent?.fields) };
    definitions.set(shape, definition);
  }
  return definition;
}

export function Shape<T extends object>(options: ShapeOptions<T>): (shape: ShapeClass<T>) => void {
  return (shape) => void Object.assign(definitionOf(shape), options);
}
