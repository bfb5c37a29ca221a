import { type FieldDefinition, type JsonSchema, type ShapeClass, definitionOf } from './shape';

/** Turns shapes into OpenAPI 3.0 schemas, and collects each named shape once. */
export class SchemaCatalog {
  readonly schemas: Record<string, JsonSchema> = {};

  refer(shape: ShapeClass): JsonSchema {
    const { name = shape.name } = definitionOf(shape);
    this.schemas[name] ??= this.describeShape(shape);
    return { $ref: `#/components/schemas/${name}` };
  }

  describeField(field: FieldDefinition): JsonSchema {
    const { description, example, nullable, maxItems } = field;
    const item = field.nested ? { type: 'object', allOf: [this.refer(field.nested())] } : field.schema;
    const notes = { description, example, nullable };
    if (field.list) return { type: 'array', items: item, maxItems, ...notes };
    if (field.keyed) return { type: 'object', additionalProperties: { ...item, nullable: true }, ...notes };
    return { ...item, ...notes };
  }

  private describeShape(shape: ShapeClass): JsonSchema {
    const { fields, example } = definitionOf(shape);
    const required = [...fields].filter(([, field]) => !field.optional).map(([name]) => name);
    return {
      type: 'object',
      properties: Object.fromEntries([...fields].map(([name, field]) => [name, this.describeField(field)])),
      required: required.length > 0 ? required : undefined,
      example,
    };
  }
}
