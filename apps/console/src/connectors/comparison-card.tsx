import type { ReactNode } from 'react';
import { ConfirmButton } from '../ui/dialog';
import { Card } from '../ui/layout';
import { Empty, Notice } from '../ui/states';
import { type Column, Table } from '../ui/table';
import { counted, formatNumber } from '../ui/text';
import { ActionButton } from '../ui/toasts';
import { Time } from '../ui/values';
import { type Comparison, type Connector, DIFFERENCES } from './tools';

interface Count {
  id: keyof Comparison['counts'];
  people: number;
}

const COLUMNS: Column<Count>[] = [
  ['Difference', ({ id }) => DIFFERENCES[id][0]],
  ['People', ({ people }) => formatNumber(people)],
  ['What a repair does', ({ id }) => DIFFERENCES[id][1]],
];

export function effectOf({ counts, subscribed }: Comparison): string {
  const [leaving, joining] = [counts.still_subscribed, counts.missing + counts.granted_since];
  return `Of ${counted(subscribed, 'subscriber')}, this unsubscribes ${formatNumber(leaving)}. It subscribes ${formatNumber(joining)}, and deletes ${formatNumber(counts.erased)} for good.`;
}

function Result({ comparison }: { comparison: Comparison }): ReactNode {
  const { status, repair, error, subscribed, counts, started_at } = comparison;
  if (status === 'running')
    return <Notice>Comparing. A long list takes some minutes, and you can leave this page.</Notice>;
  if (status === 'failed') return <Notice tone="bad">The comparison failed. {error}</Notice>;
  const rows = (Object.keys(DIFFERENCES) as Count['id'][])
    .map((id) => ({ id, people: counts[id] }))
    .filter(({ people }) => people);
  return (
    <>
      <p>
        {repair && status === 'done' ? 'Compared and repaired' : 'Compared'} <Time at={started_at} />, when the list had{' '}
        {counted(subscribed, 'subscriber')}.
      </p>
      {rows.length > 0 ? (
        <Table label="Differences" columns={COLUMNS} rows={rows} />
      ) : (
        <Empty title="Nothing differed" />
      )}
    </>
  );
}

interface Props {
  connector: Connector;
  /** Left out for someone who may not see people. */
  onCompare?: (body: { repair?: boolean; approve?: boolean }) => Promise<void>;
}

export function ComparisonCard({ connector: { comparison, paused }, onCompare }: Props): ReactNode {
  const isFirst = paused && !comparison?.repair;
  return (
    <Card
      title={isFirst ? 'What switching it on would do' : 'The latest comparison'}
      actions={
        onCompare && (
          <>
            <ActionButton onAction={() => onCompare({})}>Compare now</ActionButton>
            {!paused && <ActionButton onAction={() => onCompare({ repair: true })}>Repair</ActionButton>}
          </>
        )
      }
    >
      {comparison?.needs_approval && (
        <Notice tone="warn">
          <span>
            A repair needs your approval: it would unsubscribe a large share of the list, or add people who may have
            left since a backup. Check that the purpose is the right one. New refusals go out meanwhile, if it is on.
          </span>
          {onCompare && !paused && (
            <ConfirmButton
              label="Approve"
              question="Approve this repair?"
              verb="Approve and repair"
              onConfirm={() => onCompare({ repair: true, approve: true })}
            >
              {effectOf(comparison)}
            </ConfirmButton>
          )}
        </Notice>
      )}
      {comparison ? <Result comparison={comparison} /> : <Empty title="Not compared yet" />}
    </Card>
  );
}
