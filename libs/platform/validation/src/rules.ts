import { getMetadataStorage } from 'class-validator';
import type { ShapeClass } from './shape';

interface Rule {
  field: string;
  /** Gives what is wrong with the object's field, if anything. */
  problemOf: (object: Record<string, unknown>) => string | undefined;
}

const rulesByShape = new WeakMap<ShapeClass, Rule[]>();

function collectRules(shape: ShapeClass): Rule[] {
  const storage = getMetadataStorage();
  return storage.getTargetValidationMetadatas(shape, '', false, false).flatMap((metadata) => {
    const { propertyName: property, constraints, each, message } = metadata;
    return storage.getTargetValidatorConstraints(metadata.constraintCls).map(({ instance }): Rule => ({
      field: property,
      problemOf(object): string | undefined {
        const value = object[property];
        if (value == null) return undefined;
        const details = { targetName: shape.name, property, object, value, constraints };
        const isValid = (item: unknown): boolean => instance.validate(item, details) === true;
        return (each ? (value as unknown[]).every(isValid) : isValid(value)) ? undefined : (message as string);
      },
    }));
  });
}

/**
 * The class-validator rules of a shape, looked up once. `validateSync` would search the metadata of every class again
 * for each object, which costs more than all the checks together.
 */
export function rulesOf(shape: ShapeClass): Rule[] {
  let rules = rulesByShape.get(shape);
  if (!rules) rulesByShape.set(shape, (rules = collectRules(shape)));
  return rules;
}
