import { WARNINGS, type WarningCode } from '@assent/contracts/warnings';
import type { ReactNode } from 'react';
import { byId } from '../api/api';
import { useSession } from '../session/session-context';
import { type Fact, Facts } from '../ui/layout';
import { saveFile } from '../ui/save-file';
import { Notice } from '../ui/states';
import { counted, formatNumber } from '../ui/text';
import { ActionButton } from '../ui/toasts';
import type { Import } from './types';

const LABELS: Record<keyof Import['counts'], string> = {
  grants: 'Rows that subscribe',
  refusals: 'Rows that unsubscribe',
  suppressions: 'For the do-not-contact list',
  skipped: 'With no choice',
  erased: 'Left out: erased people',
  bad: 'Bad lines',
  stored: 'Choices stored',
  present: 'Already there',
  outranked: 'Older than a refusal',
  opt_ins: 'Earlier opt-ins kept',
  undone: 'Taken back',
  kept: 'Kept: changed or imported since',
};

export function CountFacts({ job }: { job: Import }): ReactNode {
  const { api } = useSession();
  const { id, counts, format, preview, warnings } = job;
  const facts = Object.entries(LABELS).map(([name, label]): Fact => {
    const count = counts[name as keyof typeof LABELS];
    return [label, count > 0 ? formatNumber(count) : undefined];
  });

  async function download(): Promise<void> {
    const { response } = await api.GET('/v1/imports/{id}/bad-lines', { ...byId(id), parseAs: 'stream' });
    saveFile('bad-lines.csv', await response.blob());
  }

  return (
    <>
      <Facts facts={facts} />
      {Object.entries(warnings).map(([code, count]) => (
        <Notice key={code} tone="warn">
          {counted(count as number, 'row')}: {WARNINGS[code as WarningCode]}
        </Notice>
      ))}
      {counts.bad > 0 && format === 'csv' && (
        <div className="import-question">
          <ul className="import-rows" aria-label="First bad lines">
            {preview?.problems.map((problem, index) => (
              <li key={index}>
                <bdi>{problem}</bdi>
              </li>
            ))}
          </ul>
          <div className="answers">
            <ActionButton onAction={download}>Download the bad lines</ActionButton>
          </div>
        </div>
      )}
    </>
  );
}
