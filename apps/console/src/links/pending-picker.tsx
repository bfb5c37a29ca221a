import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useResource } from '../api/use-resource';
import { useMay } from '../session/session-context';
import { TextField } from '../ui/fields';
import { Loaded, Notice } from '../ui/states';
import type { Binding } from '../ui/use-draft';
import { Badge, ShortList, Time } from '../ui/values';
import { ChoiceLine } from '../users/choice-line';
import { choicesOf } from '../users/choices';
import { loadEvents } from '../users/user-data';

const TYPING_PAUSE_MS = 400;

type Props = Binding<string> & { userId: string };

function PendingEvents({ userId, name, value, onChange }: Props): ReactNode {
  const resource = useResource(userId, (api) => loadEvents(api, { organization_user_id: userId }, 'pending_approval'));
  const { data: events, reload } = resource;

  // The event may have been confirmed, or only just made, while the user was in another tab.
  useEffect(() => {
    addEventListener('focus', reload);
    return () => removeEventListener('focus', reload);
  }, [reload]);

  const keepValid = useEffectEvent(() => {
    if (!events || events.some(({ id }) => id === value)) return;
    // One that has gone is never swapped for another unasked.
    onChange(events[0] && events.length === 1 && value === '' ? events[0].id : '');
  });
  useEffect(() => keepValid(), [events]);

  return (
    <Loaded resource={resource}>
      {(pending) =>
        pending.length === 0 ? (
          <Notice>
            No event of this user waits for confirmation.
            <button type="button" onClick={reload}>
              Look again
            </button>
          </Notice>
        ) : (
          <ShortList className="stack tight" items={pending.toReversed()} limit={5}>
            {({ id, regulation, created_at, consents }) => (
              <div className="pending stack tight">
                <label>
                  <input type="radio" name={name} checked={id === value} onChange={() => onChange(id)} />
                  <Time at={created_at} seconds />
                  <Badge>{regulation.toUpperCase()}</Badge>
                  <code className="muted">{id}</code>
                </label>
                <ShortList className="stack tight" items={choicesOf(consents)} limit={3}>
                  {(choice) => <ChoiceLine choice={choice} showsKind />}
                </ShortList>
              </div>
            )}
          </ShortList>
        )
      }
    </Loaded>
  );
}

/** Offers the user's pending events, newest first. With a key that may not read them, the ID is typed. */
export function PendingPicker({ userId, ...binding }: Props): ReactNode {
  const may = useMay();
  const [settledId, setSettledId] = useState(userId);
  useEffect(() => {
    const timer = setTimeout(() => setSettledId(userId), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [userId]);

  if (!may('read', 'look_up')) return <TextField label="Event ID" required {...binding} />;
  return (
    <fieldset className="field">
      <legend>Pending event</legend>
      {userId !== '' && userId === settledId ? (
        <PendingEvents userId={userId} {...binding} />
      ) : (
        <p className="hint">Enter the user's ID, and their pending events appear here.</p>
      )}
    </fieldset>
  );
}
