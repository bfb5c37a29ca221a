import { type Comparison, DifferenceCounts } from '@assent/contracts';
import type { ConnectorRow, Run } from './connector.entity';

export function newComparison(run: Run, startedMs: number): Comparison {
  return {
    status: 'running',
    repair: run !== 'report',
    needs_approval: false,
    subscribed: 0,
    counts: new DifferenceCounts(),
    error: null,
    started_at: new Date(startedMs).toISOString(),
    finished_at: null,
  };
}

/** One that was asked for counts as running, so that nobody takes the one before it for their answer. */
export function comparisonOf({ asked_for, comparison }: ConnectorRow, nowMs: number): Comparison | null {
  if (asked_for) return newComparison(asked_for, nowMs);
  if (!comparison) return null;
  const { run: _run, ...shown } = comparison;
  return shown;
}
