import type { ReactNode } from 'react';
import { useCursorPages } from '../api/use-cursor-pages';
import { useMay } from '../session/session-context';
import { Card } from '../ui/layout';
import { Loaded } from '../ui/states';
import { PageSteps } from '../ui/table';
import { DeleteEvent } from './delete-event';
import { TimelineEntry } from './timeline-entry';

const PAGE_SIZE = 20;

export function TimelineCard({ userId, onChanged }: { userId: string; onChanged: () => void }): ReactNode {
  const may = useMay();
  const page = useCursorPages((api, $cursor) =>
    api.GET('/v1/consents/users/{id}/history', {
      params: { path: { id: userId }, query: { $newest_first: true, $limit: PAGE_SIZE, $cursor } },
    }),
  );
  return (
    <Card title="Timeline">
      <Loaded resource={page}>
        {({ items, steps }) => (
          <>
            <PageSteps {...steps} />
            <ol>
              {items.map((entry, index) => (
                <TimelineEntry
                  key={`${entry.received_at} ${index}`}
                  entry={entry}
                  before={{ entries: items.slice(index + 1), isWhole: !steps.onNext }}
                >
                  {entry.event && may('rewrite', 'erase') && (
                    <DeleteEvent id={entry.event.id} userId={userId} onDeleted={onChanged} />
                  )}
                </TimelineEntry>
              ))}
            </ol>
          </>
        )}
      </Loaded>
    </Card>
  );
}
