import { type JsonRecord, isRecord } from '@assent/validation';

type Pair = [key: string, value: unknown];

const hasId = (item: unknown): item is JsonRecord & { id: string | number } =>
  isRecord(item) && (typeof item.id === 'string' || typeof item.id === 'number');

function childrenOf(value: unknown): Pair[] {
  if (isRecord(value)) return Object.entries(value);
  return Array.isArray(value) && value.every(hasId) ? value.map(({ id, ...rest }) => [String(id), rest]) : [];
}

/** What has no children stays a value: text, numbers, nulls, empty objects, and arrays of anything but objects with IDs. */
function leaves(key: string, value: unknown): Pair[] {
  const children = childrenOf(value);
  return children.length === 0 ? [[key, value]] : children.flatMap(([name, child]) => leaves(`${key}__${name}`, child));
}

/** When two paths give one key, the first keeps it, and the others get `__2`, `__3`… past any key that is in use. */
function withUniqueKeys(pairs: Pair[]): JsonRecord {
  const natural = new Set(pairs.map(([key]) => key));
  const lastSuffix = new Map<string, number>();
  const unique = pairs.map(([key, value]): Pair => {
    let suffix = (lastSuffix.get(key) ?? 0) + 1;
    while (suffix > 1 && natural.has(`${key}__${suffix}`)) suffix++;
    lastSuffix.set(key, suffix);
    return [suffix === 1 ? key : `${key}__${suffix}`, value];
  });
  return Object.fromEntries(unique);
}

/** A change as one flat object, for tools that map fields by name. Only the entity as it now is gets flattened. */
export function flatten({ parameters, ...envelope }: JsonRecord): JsonRecord {
  const pairs = Object.entries(parameters as JsonRecord).flatMap(([name, value]): Pair[] =>
    name === 'entity' || name === 'new_entity' ? leaves('parameters__entity', value) : [[`parameters__${name}`, value]],
  );
  return { ...envelope, ...withUniqueKeys(pairs) };
}
