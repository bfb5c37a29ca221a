import { type Problems, invalidFields } from '@assent/errors';
import { plainToInstance } from 'class-transformer';
import { type ValidationError, validateSync } from 'class-validator';
import { isId } from './fields';
import { type JsonRecord, isRecord } from './json';
import { MAX_ID_LENGTH } from './limits';
import { type FieldDefinition, type ShapeClass, definitionOf } from './shape';
import { isPlainlyValid } from './shortcut';
import { fieldsOf } from './stock-rules';

/** Enough to fix a request by, while a body with thousands of bad entries is still refused quickly. */
const MAX_PROBLEMS = 10;

const VALIDATOR_OPTIONS = { forbidUnknownValues: false, stopAtFirstError: true };

export interface ParseOptions {
  /** Where the object stands in the request, for error messages. */
  at?: string;
  /** The input is a query string: values are text, and one value stands for a list of one. */
  fromText?: boolean;
}

/**
 * Reads untrusted input into instances of a shape, and has class-validator check each. Throws a BadRequest that names
 * each wrong field.
 */
export function parse<T extends object>(shape: ShapeClass<T>, input: unknown, options: ParseOptions = {}): T {
  const reader = new ShapeReader(options.fromText ?? false);
  const value = reader.readObject(shape, input, options.at ?? '');
  if (reader.problems.size > 0) throw invalidFields(Object.fromEntries(reader.problems));
  return value as T;
}

const join = (path: string, name: string): string => (path && name ? `${path}.${name}` : path || name);

function isEmpty(value: unknown): boolean {
  return !value || (typeof value === 'object' && Object.keys(value).length === 0);
}

class ShapeReader {
  readonly problems = new Map<string, string>();

  constructor(private readonly fromText: boolean) {}

  readObject(shape: ShapeClass, input: unknown, path: string): object | undefined {
    if (this.problems.size >= MAX_PROBLEMS) return undefined;
    if (!isRecord(input)) return this.report(path, 'must be an object');

    const problemsBefore = this.problems.size;
    const instance = new shape() as JsonRecord;
    // Most fields are left out, and asking an object for what it lacks is slow.
    const given = Object.keys(input);
    fieldsOf(shape).forEach((field, name) => {
      if (field.optional && !given.includes(name)) return;
      const value = field.isStock
        ? (plainToInstance(shape, { [name]: input[name] }) as JsonRecord)[name]
        : this.readField(field, input[name], join(path, name));
      if (value !== undefined) instance[name] = value;
    });
    // Before the unknown fields join it: one may be named `constructor`, by which class-validator finds the rules.
    if (!isPlainlyValid(shape, instance)) this.reportErrors(path, validateSync(instance, VALIDATOR_OPTIONS));
    this.readUnknownFields(shape, input, instance, path);

    if (this.problems.size === problemsBefore) this.reportAll(path, definitionOf(shape).check?.(instance));
    return instance;
  }

  private readField(field: FieldDefinition, value: unknown, path: string): unknown {
    if (value === null && field.nullable) return null;
    if (value === '' && field.blankIsAbsent) return undefined;
    if (value == null) return field.optional ? undefined : this.report(path, 'is required');
    if (field.keyed) return this.readKeyed(field, value, path);
    if (!field.list) {
      const isRepeated = this.fromText && Array.isArray(value);
      return isRepeated ? this.report(path, 'may be given only once') : this.readValue(field, value, path);
    }

    const items: unknown = this.fromText ? [value].flat() : value;
    if (!Array.isArray(items)) return this.report(path, 'must be an array');
    if (items.length > (field.maxItems ?? Infinity))
      return this.report(path, `may have at most ${field.maxItems} items`);
    return items.map((item, index) => this.readValue(field, item, `${path}[${index}]`));
  }

  private readKeyed(field: FieldDefinition, value: unknown, path: string): unknown {
    if (!isRecord(value)) return this.report(path, 'must be an object');
    if (!Object.keys(value).every(isId)) return this.report(path, `must have keys of 1 to ${MAX_ID_LENGTH} characters`);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [
        key,
        item === null ? null : this.readValue(field, item, join(path, key)),
      ]),
    );
  }

  private readValue(field: FieldDefinition, value: unknown, path: string): unknown {
    if (field.nested) return this.readObject(field.nested(), value, path);
    if (this.fromText && field.fromText && typeof value === 'string') return field.fromText(value);
    return field.normalize ? field.normalize(value) : value;
  }

  private readUnknownFields(shape: ShapeClass, input: JsonRecord, instance: JsonRecord, path: string): void {
    const { refused = {}, unknownFields = 'refuse' } = definitionOf(shape);
    const fields = fieldsOf(shape);
    for (const name of Object.keys(input)) {
      if (fields.has(name)) continue;
      if (Object.hasOwn(refused, name)) {
        if (!isEmpty(input[name])) this.report(join(path, name), refused[name] as string);
      } else if (unknownFields === 'keep') {
        instance[name] = input[name];
      } else if (unknownFields === 'refuse') {
        this.report(join(path, name.slice(0, 64)), `is not a known field (known: ${[...fields.keys()].join(', ')})`);
      }
    }
  }

  private reportErrors(path: string, errors: ValidationError[]): void {
    for (const { property, constraints = {}, children = [] } of errors) {
      const at = /^\d+$/.test(property) ? `${path}[${property}]` : join(path, property);
      // A stock message begins with the field's name, which the path already gives.
      for (const message of Object.values(constraints))
        this.report(at, message.startsWith(`${property} `) ? message.slice(property.length + 1) : message);
      this.reportErrors(at, children);
    }
  }

  private reportAll(path: string, problems: Problems = {}): void {
    for (const [name, problem] of Object.entries(problems)) this.report(join(path, name), problem);
  }

  private report(path: string, problem: string): undefined {
    if (this.problems.size < MAX_PROBLEMS) this.problems.set(path || 'body', problem);
    return undefined;
  }
}
