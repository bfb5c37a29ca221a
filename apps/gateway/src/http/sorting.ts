import { OneOf } from '@assent/validation';

const PREFIX = '$sort[';

/** Lets a list's query take `$sort[field]=1` or `-1` for each of these fields. */
export function SortsBy(...fields: string[]): ClassDecorator {
  const direction = OneOf(['1', '-1'], { optional: true, description: '-1 is descending.' });
  return (query) => {
    for (const field of fields) direction(query.prototype as object, `${PREFIX}${field}]`);
  };
}

/** Several sorts rank in the order of `SortsBy`. */
export function orderOf(query: object): [field: string, direction: 'ASC' | 'DESC'][] {
  const sorts = Object.entries(query).filter(([name]) => name.startsWith(PREFIX));
  return sorts.map(([name, value]) => [name.slice(PREFIX.length, -1), value === '1' ? 'ASC' : 'DESC']);
}
