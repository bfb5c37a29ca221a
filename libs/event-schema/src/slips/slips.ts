import { type JsonRecord, type ShapeClass, definitionOf, fieldsOf } from '@assent/validation';
import { EventUser } from '../event';
import { isMisspeltRegulation } from './regulation-slips';
import { lookalike } from './spelling';
import { isSuspectUserId } from './user-id-slips';

/** The warnings that the input alone gives cause for. */
export type Slip = 'misspelt_field' | 'misspelt_regulation' | 'suspect_user_id';

/** Where a shape does not know one of these, it was put at the wrong level, and a choice goes astray. */
const CHOICE_FIELDS = ['consents', 'purposes', 'channels', 'vendors', 'enabled', 'disabled', 'regulation'];

/** `county` beside `country` is a field of the sender's own. `consent` is a slip even beside `consents`. */
function isMisspeltField(name: string, object: JsonRecord, known: Iterable<string>): boolean {
  if (object[name] == null) return false;
  if (lookalike(name, CHOICE_FIELDS)) return true;
  const meant = lookalike(name, known);
  return meant !== undefined && object[meant] === undefined;
}

function collect(shape: ShapeClass, object: JsonRecord, slips: Set<Slip>): void {
  const fields = fieldsOf(shape);
  for (const name of Object.keys(object)) {
    const value = object[name];
    const field = fields.get(name);
    if (!field) {
      if (isMisspeltField(name, object, fields.keys())) slips.add('misspelt_field');
    } else if (value == null) {
      continue;
    } else if (name === 'regulation') {
      if ([value as string | string[]].flat().some(isMisspeltRegulation)) slips.add('misspelt_regulation');
    } else if (name === 'organization_user_id' || name === 'user_id' || (name === 'id' && shape === EventUser)) {
      if (typeof value === 'string' && isSuspectUserId(value)) slips.add('suspect_user_id');
    } else if (field.nested && !field.list && !field.keyed) {
      // Shapes that refuse unknown fields, such as `consents`, hide no slip.
      const nested = field.nested();
      if (definitionOf(nested).unknownFields === 'keep') collect(nested, value as JsonRecord, slips);
    }
  }
}

/** What is probably a mistake in a value that `parse` has accepted as `shape`. */
export function slipsIn(shape: ShapeClass, parsed: object): Slip[] {
  const slips = new Set<Slip>();
  collect(shape, parsed as JsonRecord, slips);
  return [...slips];
}
