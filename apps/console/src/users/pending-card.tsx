import type { ReactNode } from 'react';
import type { ConsentEvent } from '../api/types';
import { useResource } from '../api/use-resource';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { Card } from '../ui/layout';
import { useToast } from '../ui/toasts';
import { Badge, ShortList, Time } from '../ui/values';
import { ChoiceLine } from './choice-line';
import { choicesOf } from './choices';
import { loadEvents } from './user-data';

export function PendingCard({ userId, onConfirmed }: { userId: string; onConfirmed: () => void }): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const toast = useToast();
  const { data: events = [] } = useResource(userId, () => loadEvents(api, { user_id: userId }, 'pending_approval'));
  if (events.length === 0) return null;

  async function confirm({ id }: ConsentEvent): Promise<void> {
    await api.PATCH('/v1/consents/events/{id}', {
      params: { path: { id }, query: { user_id: userId } },
      body: { status: 'confirmed' },
    });
    toast('Event confirmed.');
    onConfirmed();
  }

  return (
    <Card title="Waiting for confirmation">
      <ShortList className="stack" items={events.toReversed()} limit={3}>
        {(event) => (
          <div className="stack tight">
            <div className="entry-head">
              <Badge>{event.regulation.toUpperCase()}</Badge>
              <Time at={event.created_at} />
              {may('write') && (
                <ConfirmButton
                  label="Confirm"
                  className=""
                  question="Confirm this event?"
                  verb="Confirm event"
                  onConfirm={() => confirm(event)}
                >
                  Its choices take effect now, over any made since, and your webhooks are told.
                </ConfirmButton>
              )}
            </div>
            <ShortList className="stack tight" items={choicesOf(event.consents)} limit={6}>
              {(choice) => <ChoiceLine choice={choice} showsKind />}
            </ShortList>
          </div>
        )}
      </ShortList>
    </Card>
  );
}
