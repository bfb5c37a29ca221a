import { type ReactNode, useState } from 'react';
import type { Mail } from '../api/types';
import { Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { MailList } from './mail-list';
import { STATUSES } from './mail-status';
import { MailSetupNotice } from './setup-notice';

export function MailPage(): ReactNode {
  const [status, setStatus] = useState<Mail['status']>();
  const choice = (
    <select
      aria-label="Status"
      value={status ?? ''}
      onChange={({ target }) => setStatus((target.value || undefined) as typeof status)}
    >
      <option value="">All mail</option>
      {Object.entries(STATUSES).map(([value, [label]]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
  return (
    <Page
      title="Mail"
      lead="What became of each confirmation and preference link in the last 30 days."
      actions={choice}
    >
      <MailSetupNotice />
      <MailList
        key={status}
        filter={{ status }}
        empty={<Empty title="No such mail">Forms cause mail, and so does a request for a confirmation.</Empty>}
      />
    </Page>
  );
}
