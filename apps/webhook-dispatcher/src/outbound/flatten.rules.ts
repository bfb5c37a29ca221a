import { type JsonRecord, isRecord } from '@assent/validation';

/** A key repeats its whole path, so a small change could otherwise become gigabytes. Ordinary ones stay far below. */
export const MAX_KEY_BYTES = 4 * 1024 * 1024;

const ENTITY = 'parameters__entity';

type Pair = [key: string, value: unknown];

/** A value, with what flattening it would take. */
interface Branch {
  /** What it adds to its parent's key. */
  step: string;
  stepBytes: number;
  value: unknown;
  children: Branch[];
  leaves: number;
  /** What all its leaves add to its own key. */
  bytesBelow: number;
}

const hasId = (item: unknown): item is JsonRecord & { id: string | number } =>
  isRecord(item) && (typeof item.id === 'string' || typeof item.id === 'number');

const sum = <Item>(items: Item[], of: (item: Item) => number): number => items.reduce((all, item) => all + of(item), 0);

/** What has no children stays a value: text, numbers, nulls, empty objects, and arrays of anything but objects with IDs. */
function childrenOf(value: unknown): Pair[] {
  if (isRecord(value)) return Object.entries(value);
  return Array.isArray(value) && value.every(hasId) ? value.map(({ id, ...rest }) => [String(id), rest]) : [];
}

function measure(step: string, value: unknown): Branch {
  const children = childrenOf(value).map(([name, child]) => measure(`__${name}`, child));
  const leaves = sum(children, (child) => child.leaves) || 1;
  const bytesBelow = sum(children, (child) => child.leaves * child.stepBytes + child.bytesBelow);
  return { step, stepBytes: Buffer.byteLength(JSON.stringify(step)) - 2, value, children, leaves, bytesBelow };
}

const flatBytes = ({ leaves, bytesBelow }: Branch, keyBytes: number): number => leaves * keyBytes + bytesBelow;

/**
 * The pairs of a branch, with keys that take at most `room` together. The children that need least are served first, so
 * a choice keeps its key beside any metadata. A branch whose children's keys do not fit stays whole.
 */
function pairsOf(branch: Branch, key: string, keyBytes: number, room: number): Pair[] {
  const parts = branch.children.map((child) => {
    const bytes = keyBytes + child.stepBytes;
    return { child, bytes, extra: flatBytes(child, bytes) - bytes };
  });
  let spare = room - sum(parts, ({ bytes }) => bytes);
  if (parts.length === 0 || spare < 0) return [[key, branch.value]];

  for (const [served, part] of parts.toSorted((a, b) => a.extra - b.extra).entries()) {
    part.extra = Math.min(part.extra, Math.floor(spare / (parts.length - served)));
    spare -= part.extra;
  }
  return parts.flatMap(({ child, bytes, extra }) => pairsOf(child, key + child.step, bytes, bytes + extra));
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

/**
 * A change as one flat object, for tools that map fields by name. Only the entity as it now is gets flattened. If its
 * keys would take more than `room`, its largest parts stay nested, and `partly_flattened` says so.
 */
export function flatten({ parameters, ...envelope }: JsonRecord, room = MAX_KEY_BYTES): JsonRecord {
  const pairs = Object.entries(parameters as JsonRecord).flatMap(([name, value]): Pair[] => {
    if (name !== 'entity' && name !== 'new_entity') return [[`parameters__${name}`, value]];
    const entity = measure(ENTITY, value);
    if (flatBytes(entity, ENTITY.length) > room) envelope.partly_flattened = true;
    return pairsOf(entity, ENTITY, ENTITY.length, room);
  });
  return { ...envelope, ...withUniqueKeys(pairs) };
}
