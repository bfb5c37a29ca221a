import { LEAVING_REASONS, type LeavingReason } from '@assent/contracts';
import type { ConsentEvent, Purpose } from '@assent/event-schema';
import { agreedEntries, formerHolders, groupBy } from '../catalogue/aliases.rules';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { refusalsFromMs } from '../status/choices.rules';
import type { Entry } from '../status/ledger.rules';
import { type Verdict, onPurpose } from '../audience/verdict.rules';

const DAY_MS = 86_400_000;
/** Every time zone's days begin at one. */
export const QUARTER_MS = 900_000;
const MAX_SOURCE_LENGTH = 64;
/** Of one user's purposes that the catalogue lacks. Anyone with the public key can make those up, and each takes rows. */
const MAX_UNLISTED = { bytes: 64 * 1024, aroundEach: 32 };

export type CountedPurposes = [regulation: string, entries: Entry[]][];

/** As much of a confirmed event as is counted. */
export type CountedEvent = [
  effectiveMs: number,
  arrival: number,
  regulation: string,
  source: unknown,
  purposes: Purpose[],
  refusalsEffectiveAt: ConsentEvent['refusals_effective_at'] | null,
  reason?: unknown,
];

export type Move = 'grant' | 'withdrawal' | 'first_refusal';

type DatedMove = [day: number, source: string, move: Move, reason?: LeavingReason | null, quarter?: number];

/** What one user adds to the statistics of one purpose. `day` counts from 1970, and `quarter` hours from its start. This form is stored. */
export type TallyLine = [regulation: string, purpose: string, standing: Verdict['reason'], ...moves: DatedMove[]];

export interface Tally {
  lines: TallyLine[];
  /** When it becomes wrong with no write, because a grant lapses. */
  untilMs: number;
}

interface Step {
  atMs: number;
  arrival: number;
  source: string;
  /** Missing if the event only gives a reason. */
  enabled?: boolean | null;
  reason?: LeavingReason;
  version?: number | null;
}

/** All that a tally takes from the catalogue about a purpose. When it changes, users are counted again. */
export function ruleOf(purpose: string, catalogue: Catalogue | undefined): string {
  const item = catalogue?.purposes.latest(purpose);
  const family = catalogue?.purposes.familyOf(purpose);
  const marked = item?.versions.findLast(([, , requiresNewConsent]) => requiresNewConsent)?.[0];
  const rule = [family?.names.length, family?.changedMs, item?.lifetime_days ?? undefined, marked];
  return rule.some((part) => part !== undefined) ? JSON.stringify(rule) : '';
}

/** `{"type": "link"}` gives `link`. */
function sourceName(type: unknown): string {
  if (typeof type !== 'string' || type === '') return 'api';
  return type.length > MAX_SOURCE_LENGTH ? 'other' : type;
}

/** By regulation and purpose ID. */
function stepsIn(events: CountedEvent[]): Map<string, Step[]> {
  const steps = new Map<string, Step[]>();
  for (const [effectiveMs, arrival, regulation, type, purposes, later, given] of events) {
    const reason = LEAVING_REASONS.find((each) => each === given);
    for (const { id, enabled, version } of purposes) {
      if (enabled === undefined && !reason) continue;
      const event = { refusals_effective_at: later ?? undefined } as ConsentEvent;
      const atMs = enabled ? effectiveMs : Math.max(effectiveMs, refusalsFromMs(event, `purposes/${id}`));
      const key = `${regulation} ${id}`;
      if (!steps.has(key)) steps.set(key, []);
      steps.get(key)?.push({ atMs, arrival, source: sourceName(type), enabled, version, reason });
    }
  }
  return steps;
}

/** A choice that only repeats the one before it is no move, so a second click on a link does not count twice. */
function moveOf(step: Step, last: Step | undefined, purpose: string, catalogue?: Catalogue): Move | undefined {
  if (!last?.enabled) {
    if (step.enabled) return 'grant';
    return step.enabled === false && last?.enabled !== false ? 'first_refusal' : undefined;
  }
  if (!step.enabled) return 'withdrawal';
  const hasLapsed = ({ atMs, version }: Step): boolean =>
    (catalogue?.lapseOf(purpose, atMs, version ?? undefined)?.atMs ?? Infinity) <= step.atMs;
  return hasLapsed(last) && !hasLapsed(step) ? 'grant' : undefined;
}

/** A reason belongs to the withdrawal that stood when it was given. Of several, the last one counts. */
function movesIn(steps: Step[], purpose: string, catalogue: Catalogue | undefined): DatedMove[] {
  const moves: DatedMove[] = [];
  let last: Step | undefined;
  for (const step of steps) {
    if (step.enabled !== undefined) {
      const move = moveOf(step, last, purpose, catalogue);
      if (move)
        moves.push([
          Math.floor(step.atMs / DAY_MS),
          step.source,
          move,
          null,
          Math.floor((step.atMs % DAY_MS) / QUARTER_MS),
        ]);
      last = step;
    }
    const standing = moves.at(-1);
    if (step.reason && standing && standing[2] !== 'grant') standing[3] = step.reason;
  }
  return moves;
}

/** By regulation and ID. The longest go first, since they are the least likely to be real. */
function pastTheLimit(purposes: CountedPurposes, catalogue: Catalogue | undefined): Set<string> {
  const unlisted = new Set<string>();
  for (const [regulation, entries] of purposes)
    for (const [[, , id = '']] of entries) if (!catalogue?.purposes.latest(id)) unlisted.add(`${regulation} ${id}`);
  let bytes = 0;
  const byLength = [...unlisted].sort((a, b) => a.length - b.length);
  return new Set(byLength.filter((key) => (bytes += key.length + MAX_UNLISTED.aroundEach) > MAX_UNLISTED.bytes));
}

/** A purpose with several names is counted once, under the first that the user has. */
export function tallyOf(
  purposes: CountedPurposes,
  events: CountedEvent[],
  catalogue: Catalogue | undefined,
  nowMs: number,
): Tally {
  const tally: Tally = { lines: [], untilMs: Infinity };
  const steps = stepsIn(events);
  const leftOut = pastTheLimit(purposes, catalogue);
  for (const [regulation, stored] of purposes) {
    const entries = catalogue ? agreedEntries(stored, catalogue, formerHolders(stored, catalogue)) : stored;
    const entriesById = groupBy(entries, ([path]) => path[2]);
    const counted = new Set<string>();
    for (const id of entriesById.keys()) {
      if (counted.has(id) || leftOut.has(`${regulation} ${id}`)) continue;
      const names = catalogue?.purposes.groupOf(id)?.filter((name) => entriesById.has(name)) ?? [id];
      const [purpose = id] = names;
      for (const name of names) counted.add(name);

      const { reason, lapsesMs = Infinity } = onPurpose(entriesById.get(purpose) ?? [], purpose, catalogue, nowMs);
      const inOrder = names
        .flatMap((name) => steps.get(`${regulation} ${name}`) ?? [])
        .sort((a, b) => a.atMs - b.atMs || a.arrival - b.arrival || Number(!a.enabled) - Number(!b.enabled));
      tally.lines.push([regulation, purpose, reason, ...movesIn(inOrder, purpose, catalogue)]);
      tally.untilMs = Math.min(tally.untilMs, lapsesMs);
    }
  }
  return tally;
}
