import { type ReactNode, useContext, useMemo, useState } from 'react';
import { CatalogueContext } from '../catalogue/use-catalogue';
import { Card, ViewSwitch } from '../ui/layout';
import { Empty, Notice } from '../ui/states';
import { Pager } from '../ui/table';
import { formatNumber } from '../ui/text';
import { historyOf } from './history';
import { TimelineEntry } from './timeline-entry';
import type { UserData } from './user-data';

const PAGE_SIZE = 20;

export function TimelineCard({ data, onConfirmed }: { data: UserData; onConfirmed: () => void }): ReactNode {
  const catalogue = useContext(CatalogueContext);
  const { entries, outOfOrder } = useMemo(() => historyOf(data.events, data.status, catalogue), [data, catalogue]);
  const [view, setView] = useState({ onlyPending: false, skip: 0 });

  const pending = entries.filter(({ event }) => event.status === 'pending_approval');
  const onlyPending = view.onlyPending && pending.length > 0;
  const listed = onlyPending ? pending : entries;
  const skip = view.skip < listed.length ? view.skip : 0;
  const options = [
    [false, `All ${formatNumber(entries.length)}`],
    [true, `Pending ${formatNumber(pending.length)}`],
  ] as const;

  return (
    <Card
      title="Timeline"
      actions={
        pending.length > 0 && (
          <ViewSwitch
            label="Events"
            options={options}
            value={onlyPending}
            onChange={(value) => setView({ onlyPending: value, skip: 0 })}
          />
        )
      }
    >
      {outOfOrder.length > 0 && (
        <Notice>
          Under {outOfOrder.join(' and ').toUpperCase()}, an event took effect at another time than it stands here. The
          status shows what is in force.
        </Notice>
      )}
      <Pager
        skip={skip}
        size={PAGE_SIZE}
        total={listed.length}
        onMove={(next) => setView({ onlyPending, skip: next })}
      />
      {listed.length === 0 ? (
        <Empty title="No events">This user was created without any choice.</Empty>
      ) : (
        <ol>
          {listed.slice(skip, skip + PAGE_SIZE).map((entry) => (
            <TimelineEntry key={`${entry.event.id} ${entry.atMs}`} entry={entry} onConfirmed={onConfirmed} />
          ))}
        </ol>
      )}
    </Card>
  );
}
