import type { ReactNode } from 'react';
import type { Api } from '../api/api';
import { useResource } from '../api/use-resource';
import { warningsIn } from '../api/warning-log';
import { useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { Loaded, Notice } from '../ui/states';
import { useToast } from '../ui/toasts';

interface Props {
  id: string;
  userId: string;
}

async function remove(api: Api, { id, userId }: Props, $dry_run: boolean): Promise<string[]> {
  const params = { path: { id }, query: { user_id: userId, $dry_run } };
  return warningsIn((await api.DELETE('/v1/consents/events/{id}', { params })).response);
}

function Consequence(props: Props): ReactNode {
  const resource = useResource(props.id, (api) => remove(api, props, true));
  return (
    <Loaded resource={resource}>
      {(warnings) =>
        warnings.includes('grant_revived') ? (
          <Notice tone="warn">An earlier grant would stand again, so this person could be contacted.</Notice>
        ) : (
          <p>No earlier grant would stand again.</p>
        )
      }
    </Loaded>
  );
}

export function DeleteEvent({ onDeleted, ...event }: Props & { onDeleted: () => void }): ReactNode {
  const { api } = useSession();
  const toast = useToast();

  async function confirm(): Promise<void> {
    await remove(api, event, false);
    toast('Event deleted.');
    onDeleted();
  }

  return (
    <ConfirmButton
      label="Delete this event"
      question="Delete this event?"
      verb="Delete event"
      fields={<Consequence {...event} />}
      onConfirm={confirm}
    >
      The choices are worked out again without it. The history keeps it, and says who deleted it.
    </ConfirmButton>
  );
}
