import type { WarningCode } from '@assent/contracts';
import { invalidFields } from '@assent/errors';
import { type Consents, type Purpose, valueIdsIn } from '@assent/event-schema';
import { canonicalJson } from '@assent/validation';
import type { Catalogue } from './catalogue.rules';

const MAX_PROBLEMS = 10;

type Unknown = [code: WarningCode, field: string, problem: string];

const lacks = (thing: string, id: string): string =>
  `names the ${thing} "${id.slice(0, 128)}", which is not in the catalogue`;

function* unknownIn({ id, version, values }: Purpose, catalogue: Catalogue | undefined): Generator<Unknown> {
  if (version != null && !catalogue?.hasVersion(id, version)) {
    yield ['unknown_version', 'version', `is not a version that the purpose "${id.slice(0, 128)}" has had`];
  }
  if (!catalogue) return;
  if (!catalogue.purposes.latest(id)) yield ['unknown_purpose', 'id', lacks('purpose', id)];
  for (const [preferenceId, given] of Object.entries(values ?? {})) {
    const known = catalogue.preferences.get(preferenceId);
    const wrong = known && valueIdsIn(given?.value).find((valueId) => !known.has(valueId));
    if (!known) yield ['unknown_preference', `values.${preferenceId}`, lacks('preference', preferenceId)];
    else if (wrong) yield ['unknown_preference_value', `values.${preferenceId}.value`, lacks('value', wrong)];
  }
}

export interface Leniency {
  /** The person is acting, and must not be turned away for the organization's slip. */
  isPersonal: () => boolean;
  /** Whether the choices withdraw anything. */
  withdraws: () => boolean;
  /** For an edit: what the event holds already was judged when it came. */
  stored?: Consents;
}

/**
 * The warnings for what the catalogue has never had. Under `validate_purpose_id` it refuses instead, and it does so
 * anyway for a grant that claims a version which does not exist.
 */
export function checkIds(
  consents: Consents | undefined,
  catalogue: Catalogue | undefined,
  { isPersonal, withdraws, stored }: Leniency,
): WarningCode[] {
  const unknown: Unknown[] = [];
  const old = stored?.purposes && new Set(stored.purposes.map((purpose) => canonicalJson(purpose)));
  consents?.purposes?.forEach((purpose, index) => {
    const isPlain =
      purpose.version == null && (!catalogue || (!purpose.values && catalogue.purposes.latest(purpose.id)));
    if (isPlain || old?.has(canonicalJson(purpose))) return;
    for (const [code, field, problem] of unknownIn(purpose, catalogue))
      unknown.push([code, `consents.purposes[${index}].${field}`, problem]);
  });
  if (unknown.length === 0) return [];

  const codes = [...new Set(unknown.map(([code]) => code))];
  const isRefused = !isPersonal() && (catalogue?.isStrict || (codes.includes('unknown_version') && !withdraws()));
  if (!isRefused) return codes;
  const refused = unknown.filter(([code]) => catalogue?.isStrict || code === 'unknown_version').slice(0, MAX_PROBLEMS);
  throw invalidFields(Object.fromEntries(refused.map(([, field, problem]) => [field, problem])));
}
