import type { ReactNode } from 'react';
import type { Webhook } from '../api/types';
import { Notice } from '../ui/states';
import { Badge, Time } from '../ui/values';

export function StateBadge({ webhook }: { webhook: Webhook }): ReactNode {
  if (webhook.paused_reason) return <Badge tone="bad">Paused by Assent</Badge>;
  if (webhook.paused) return <Badge tone="warn">Paused</Badge>;
  return webhook.waiting_until ? <Badge tone="warn">Waiting</Badge> : <Badge>Active</Badge>;
}

/** Says why nothing is being sent, if that is so. */
export function StateNotice({ webhook: { paused, paused_reason, waiting_until } }: { webhook: Webhook }): ReactNode {
  if (paused) {
    return (
      <Notice tone={paused_reason ? 'bad' : 'warn'}>
        This webhook is paused. {paused_reason} Deliveries are kept until you resume it.
      </Notice>
    );
  }
  return (
    waiting_until && (
      <Notice tone="warn">
        <span>
          The receiver asked Assent to wait until <Time at={waiting_until} seconds />. Deliveries are kept, and use up
          no retries.
        </span>
      </Notice>
    )
  );
}
