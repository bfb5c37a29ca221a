import type { ReactNode } from 'react';
import { byId, dataOf } from '../api/api';
import { useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { counted } from '../ui/text';
import { useToast } from '../ui/toasts';

interface Props {
  webhookId: string;
  /** Absent for all dead deliveries. */
  deliveryId?: string;
  onDone: () => void;
}

export function DeadLetterActions({ webhookId, deliveryId, onDone }: Props): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const [scope, what] = deliveryId ? ['', 'this delivery'] : [' all', 'all dead deliveries'];

  async function apply(action: 'replay' | 'purge', outcome: string): Promise<void> {
    const body = { delivery_ids: deliveryId ? [deliveryId] : undefined };
    const { count } = await dataOf(api.POST(`/v1/webhooks/{id}/${action}`, { ...byId(webhookId), body }));
    toast(`${counted(count, 'delivery', 'deliveries')} ${outcome}.`);
    onDone();
  }

  return (
    <>
      <ConfirmButton
        label={`Replay${scope}`}
        className=""
        question={`Replay ${what}?`}
        verb="Send again"
        onConfirm={() => apply('replay', 'queued again')}
      >
        The receiver may have had newer changes of the same user since. It can tell an old one by its lower{' '}
        <code>webhook-sequence</code> header.
      </ConfirmButton>
      <ConfirmButton
        label={`Purge${scope}`}
        question={`Purge ${what}?`}
        verb="Discard for good"
        onConfirm={() => apply('purge', 'purged')}
      >
        What is purged never reaches the receiver, which may then go on acting on a consent that was withdrawn.
      </ConfirmButton>
    </>
  );
}
