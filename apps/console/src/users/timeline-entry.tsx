import type { ConsentEvent } from '@assent/event-schema';
import { type ReactNode, useState } from 'react';
import { path, withQuery } from '../api/url';
import { useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { Icon, type IconName } from '../ui/icon';
import { counted } from '../ui/text';
import { useToast } from '../ui/toasts';
import { Badge, Json, ShortList, Time } from '../ui/values';
import { ChoiceLine } from './choice-line';
import { type Entry, type Origin, originOf } from './history';
import { ProofButtons } from './proof-buttons';

const ORIGINS: Record<Origin, { label: string; icon: IconName }> = {
  api: { label: 'API', icon: 'api' },
  link: { label: 'Link', icon: 'links' },
  device: { label: 'Device', icon: 'device' },
};

function ConfirmEvent({ event, onConfirmed }: { event: ConsentEvent; onConfirmed: () => void }): ReactNode {
  const { api } = useSession();
  const toast = useToast();

  async function confirm(): Promise<void> {
    const eventPath = withQuery(path`/consents/events/${event.id}`, { user_id: event.user.id });
    await api.patch(eventPath, { status: 'confirmed' });
    toast('Event confirmed.');
    onConfirmed();
  }

  return (
    <div className="notice warn">
      <span>Not in force until it is confirmed.</span>
      <ConfirmButton
        label="Confirm"
        className=""
        question="Confirm this event?"
        verb="Confirm event"
        onConfirm={confirm}
      >
        Its choices take effect now, over any made since, and your webhooks are told.
      </ConfirmButton>
    </div>
  );
}

export function TimelineEntry({ entry, onConfirmed }: { entry: Entry; onConfirmed: () => void }): ReactNode {
  const { event, changes, repeated, atMs, isLate } = entry;
  const [isOpen, setOpen] = useState(false);
  const { label, icon } = ORIGINS[originOf(event)];
  const isPending = event.status === 'pending_approval';

  return (
    <li className="entry">
      <span className="entry-mark">
        <Icon name={icon} />
      </span>
      <div className="stack tight">
        <div className="entry-head">
          <strong>{label}</strong>
          <Badge>{event.regulation.toUpperCase()}</Badge>
          {isPending && <Badge tone="warn">Pending</Badge>}
          {event.delegate && <bdi className="hint">by {event.delegate.name ?? event.delegate.id}</bdi>}
          {event.confirmed_at && <Badge>Confirmed</Badge>}
          <Time at={isLate ? new Date(atMs).toISOString() : (event.confirmed_at ?? event.created_at)} />
        </div>
        {isLate && (
          <p className="hint">
            The event is dated <Time at={event.created_at} />, but a withdrawal counts from when it was received.
          </p>
        )}
        {changes.length > 0 ? (
          <ShortList className="stack tight" items={changes} limit={6}>
            {(change) => <ChoiceLine choice={change} before={change.before} showsKind />}
          </ShortList>
        ) : (
          <p className="muted">No choice changed.</p>
        )}
        {event.proofs_id && <ProofButtons ids={event.proofs_id} />}
        {isPending && <ConfirmEvent event={event} onConfirmed={onConfirmed} />}
        <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>Whole event{repeated > 0 && `, with ${counted(repeated, 'repeated choice')}`}</summary>
          {isOpen && <Json label="Event" value={event} />}
        </details>
      </div>
    </li>
  );
}
