import { invalidField } from '@assent/errors';
import { squash } from '@assent/event-schema';
import { type ShapeClass, definitionOf } from '@assent/validation';

/** The names of an item's fields, and of the fields of its parts: a caller may write `country` for `user.country`. */
function fieldNames(item: ShapeClass, depth = 2): string[] {
  return [...definitionOf(item).fields].flatMap(([name, { nested }]) => [
    name,
    ...(nested && depth > 0 ? fieldNames(nested(), depth - 1) : []),
  ]);
}

/** For a parameter that a list does not take. Ignoring a filter would give every item, as if each had met it. */
export function assertNoFilter(name: string, item: ShapeClass, query: ShapeClass): void {
  const filters = [...definitionOf(query).fields.keys()].filter((filter) => !filter.startsWith('$'));
  const [root = '', inner = ''] = name.split(/[.[\]]/).map(squash);
  const named = root === 'filter' ? inner : root;
  if (![...fieldNames(item), ...filters].some((field) => squash(field) === named)) return;

  const advice = filters.length > 0 ? `known: ${filters.join(', ')}` : 'it has none';
  throw invalidField(name.slice(0, 64), `is not a filter of this list (${advice})`);
}
