import type { EventFilter } from '@assent/contracts';
import { isRecord } from '@assent/validation';

/** The values at a path. Where the path meets an array, it goes on into every item. */
function valuesAt(value: unknown, path: string[]): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, path));
  const [step, ...rest] = path;
  if (step === undefined) return [value];
  return isRecord(value) && Object.hasOwn(value, step) ? valuesAt(value[step], rest) : [];
}

/** Whether an event meets every filter. A query string has only text, so values are compared as text. */
export function matchesAll(event: object, filters: EventFilter[]): boolean {
  return filters.every(({ path, values }) =>
    valuesAt(event, path).some((value) => !isRecord(value) && values.includes(String(value))),
  );
}
