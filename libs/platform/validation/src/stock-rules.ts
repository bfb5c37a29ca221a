import { getMetadataStorage } from 'class-validator';
import { type FieldDefinition, type ShapeClass, definitionOf } from './shape';

/** The `context` of the rules that our own field decorators give to class-validator. */
export const FIELD_RULE = {};

const STOCK_FIELD: FieldDefinition = { schema: {}, optional: true, isStock: true };
const found = new WeakMap<ShapeClass, { fields: Map<string, FieldDefinition>; hasStockRules: boolean }>();

function inspect(shape: ShapeClass): NonNullable<ReturnType<typeof found.get>> {
  let known = found.get(shape);
  if (!known) {
    const rules = getMetadataStorage().getTargetValidationMetadatas(shape, '', false, false);
    const stock = rules.filter(({ context }) => context !== FIELD_RULE);
    const fields = new Map(definitionOf(shape).fields);
    for (const { propertyName } of stock) if (!fields.has(propertyName)) fields.set(propertyName, STOCK_FIELD);
    found.set(shape, (known = { fields, hasStockRules: stock.length > 0 }));
  }
  return known;
}

/** A finished class's fields, with those that have only class-validator's own decorators, such as `@IsEmail()`. */
export const fieldsOf = (shape: ShapeClass): Map<string, FieldDefinition> => inspect(shape).fields;

export const hasStockRules = (shape: ShapeClass): boolean => inspect(shape).hasStockRules;
