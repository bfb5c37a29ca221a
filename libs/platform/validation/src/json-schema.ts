import { type FieldDefinition, type JsonSchema, type ShapeClass, definitionOf } from './shape';
import { fieldsOf } from './stock-rules';

/** Marks a schema whose objects may hold their writer's own fields too. */
export const KEEPS_UNKNOWN_FIELDS = 'x-keeps-unknown-fields';

/** In OpenAPI 3.0, `nullable` widens only the `type` beside it: not an `enum`, nor the branches of a `oneOf`. */
function orNull(schema: JsonSchema): JsonSchema {
  const [first, ...others] = (schema.oneOf ?? []) as JsonSchema[];
  if (first) return { ...schema, oneOf: [orNull(first), ...others] };
  return { ...schema, nullable: true, enum: schema.enum && [...(schema.enum as unknown[]), null] };
}

/** Turns shapes into OpenAPI 3.0 schemas, and collects each named shape once. */
export class SchemaCatalog {
  readonly schemas: Record<string, JsonSchema> = {};
  private readonly shapes = new Map<string, ShapeClass>();
  /** Names that two shapes share. The second would be described as the first. */
  readonly clashes = new Set<string>();

  refer(shape: ShapeClass): JsonSchema {
    const { name = shape.name } = definitionOf(shape);
    if (!this.shapes.has(name)) {
      this.shapes.set(name, shape);
      this.schemas[name] = this.describeShape(shape);
    } else if (this.shapes.get(name) !== shape) this.clashes.add(name);
    return { $ref: `#/components/schemas/${name}` };
  }

  describeField(field: FieldDefinition): JsonSchema {
    const { description, example, nullable, maxItems, list, keyed } = field;
    const item = this.describeValue(field, keyed === true || (nullable === true && !list));
    const notes = { description, example };
    if (list) return { type: 'array', items: item, maxItems, nullable, ...notes };
    if (keyed) return { type: 'object', additionalProperties: item, nullable, ...notes };
    // Whatever stands beside a reference is ignored.
    if (item.$ref) return (description ?? example) === undefined ? item : { allOf: [item], ...notes };
    return { ...item, ...notes };
  }

  private describeValue(
    { describedAs, nested = describedAs, schema }: FieldDefinition,
    mayBeNull: boolean,
  ): JsonSchema {
    if (!nested) return mayBeNull ? orNull(schema) : schema;
    const reference = this.refer(nested());
    // A reference cannot be made nullable, so the shape is spelt out.
    return mayBeNull ? orNull(this.describeShape(nested())) : reference;
  }

  private describeShape(shape: ShapeClass): JsonSchema {
    const { example, always = [], unknownFields } = definitionOf(shape);
    const fields = fieldsOf(shape);
    const required = [...fields]
      .filter(([name, field]) => !field.optional || always.includes(name))
      .map(([name]) => name);
    return {
      type: 'object',
      properties: Object.fromEntries([...fields].map(([name, field]) => [name, this.describeField(field)])),
      required: required.length > 0 ? required : undefined,
      example,
      [KEEPS_UNKNOWN_FIELDS]: unknownFields === 'keep' || undefined,
    };
  }
}
