import type { Movement, LeavingReason } from '@assent/contracts';
import type { DayStats, PurposeStats, SourceStats } from '../api/types';

const DAY_MS = 86_400_000;
/** More bars than this would be too thin for a phone, so they become weeks. */
const MOST_BARS = 90;

export interface Period extends Movement {
  from: string;
  to: string;
}

/** Of the withdrawals, those by people who had granted. */
export const leftOf = ({ withdrawals, first_refusals }: Movement): number => withdrawals - first_refusals;

export function sumOf(rows: Movement[]): Movement {
  const sum = (name: keyof Movement): number => rows.reduce((total, row) => total + row[name], 0);
  return { grants: sum('grants'), withdrawals: sum('withdrawals'), first_refusals: sum('first_refusals') };
}

/** One for every day or week of the range, quiet ones included. */
export function periodsOf(days: DayStats[], from: string, to: string): Period[] {
  const [fromMs, toMs] = [Date.parse(from), Date.parse(to)];
  const stepMs = (toMs - fromMs) / DAY_MS < MOST_BARS ? DAY_MS : 7 * DAY_MS;
  const groups = Array.from({ length: Math.floor((toMs - fromMs) / stepMs) + 1 }, (): DayStats[] => []);
  for (const day of days) groups[Math.floor((Date.parse(day.date) - fromMs) / stepMs)]?.push(day);
  const dateOf = (ms: number): string => new Date(Math.min(ms, toMs)).toISOString().slice(0, 10);
  return groups.map((group, index) => {
    const startMs = fromMs + index * stepMs;
    return { from: dateOf(startMs), to: dateOf(startMs + stepMs - DAY_MS), ...sumOf(group) };
  });
}

/** The busiest first. */
export function sourcesOf(purposes: PurposeStats[]): SourceStats[] {
  const bySource = new Map<string, Movement>();
  for (const row of purposes.flatMap(({ by_source }) => by_source))
    bySource.set(row.source, sumOf([row, bySource.get(row.source) ?? sumOf([])]));
  const sources = [...bySource].map(([source, sum]) => ({ source, ...sum }));
  return sources.sort((a, b) => b.grants + b.withdrawals - a.grants - a.withdrawals);
}

/** The most common first. Somebody who left several purposes at once counts for each. */
export function reasonsOf(purposes: PurposeStats[]): PurposeStats['by_reason'] {
  const byReason = new Map<LeavingReason, number>();
  // In a rolling upgrade, an older replica answers without them.
  for (const { reason, withdrawals } of purposes.flatMap(({ by_reason = [] }) => by_reason))
    byReason.set(reason, (byReason.get(reason) ?? 0) + withdrawals);
  const reasons = [...byReason].map(([reason, withdrawals]) => ({ reason, withdrawals }));
  return reasons.sort((a, b) => b.withdrawals - a.withdrawals);
}

/** A round number for the end of an axis, at least `value`. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return [1, 1.5, 2, 3, 4, 5, 6, 8, 10].map((step) => Math.ceil(step * unit)).find((end) => end >= value) as number;
}
