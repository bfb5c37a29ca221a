import type { ReactNode } from 'react';
import type { Attempt, Delivery } from '../api/types';
import { formatNumber } from '../ui/text';
import { Badge, Time } from '../ui/values';
import { STATUSES, outcomeOf } from './deliveries';

export function StatusBadges({ delivery: { status, erased } }: { delivery: Delivery }): ReactNode {
  return (
    <>
      <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge> {erased && <Badge>User erased</Badge>}
    </>
  );
}

export function AttemptView({ attempt }: { attempt: Attempt }): ReactNode {
  return (
    <div className="stack tight">
      <div className="attempt">
        {attempt.succeeded ? <Badge tone="good">Succeeded</Badge> : <Badge tone="bad">Failed</Badge>}
        <bdi>{outcomeOf(attempt)}</bdi>
        <span className="hint">
          <Time at={attempt.started_at} seconds /> · {formatNumber(attempt.duration_ms)} ms
        </span>
      </div>
      {attempt.response && <code className="response">{attempt.response}</code>}
    </div>
  );
}
