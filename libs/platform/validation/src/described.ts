import { type FieldOptions, type JsonSchema, definitionOf } from './shape';

/** For a field of an answer that no other decorator describes. It checks nothing, so it has no place in input. */
export function Described(schema: JsonSchema, options: FieldOptions = {}): PropertyDecorator {
  return (target, name) => void definitionOf(target.constructor).fields.set(String(name), { ...options, schema });
}
