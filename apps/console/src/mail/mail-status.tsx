import type { ReactNode } from 'react';
import type { Mail } from '../api/types';
import { Badge, type Tone } from '../ui/values';

export const STATUSES: Record<Mail['status'], [label: string, tone: Tone, meaning: string]> = {
  queued: ['Waiting', 'warn', 'It is tried until the mail server takes it, or its link expires.'],
  sent: ['Sent', 'good', 'The mail server has taken it. Whether it reached the inbox, Assent cannot see.'],
  outbox: ['Not sent: in the outbox', 'warn', 'No mail server is set up, so this mail went to nobody.'],
  bounced: ['Bounced', 'bad', 'The mail server knows no such address. It is now on the do-not-contact list.'],
  failed: ['Refused', 'bad', 'The mail server refused this mail, and not because of the address.'],
  suppressed: ['Not sent: do not contact', 'bad', 'The address is on the do-not-contact list.'],
  expired: ['Not sent: expired', 'bad', 'Its link expired before the mail server took it.'],
};

export function MailStatus({ status }: Pick<Mail, 'status'>): ReactNode {
  const [label, tone] = STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}
