import type { JsonRecord } from './json';
import { type ShapeClass, definitionOf } from './shape';
import { hasStockRules } from './stock-rules';

/**
 * Whether an object can go without class-validator, which looks through the rules of every class for each object and
 * then visits every field, given or not. That would add some 100 µs to a write, a quarter of all that it costs, and
 * seconds to a batch of 8 MB. So the parts of an event are first tried against the same tests directly.
 *
 * It only ever says yes. An object that fails, or whose class has a stock decorator, goes to class-validator.
 */
export function isPlainlyValid(shape: ShapeClass, instance: JsonRecord): boolean {
  const { fields, takesShortcut } = definitionOf(shape);
  if (!takesShortcut || hasStockRules(shape)) return false;
  return Object.keys(instance).every((name) => {
    const [value, { rule, list } = {}] = [instance[name], fields.get(name)];
    return value === null || !rule || (list ? (value as unknown[]).every(rule.accepts) : rule.accepts(value));
  });
}
