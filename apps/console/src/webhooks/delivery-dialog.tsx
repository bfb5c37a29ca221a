import type { ReactNode } from 'react';
import { dataOf } from '../api/api';
import type { DeliveryDetail } from '../api/types';
import { useResource } from '../api/use-resource';
import { Dialog } from '../ui/dialog';
import { Facts } from '../ui/layout';
import { Loaded, Notice } from '../ui/states';
import { Json, Time } from '../ui/values';
import { AttemptView, StatusBadges } from './attempt-view';
import { DeadLetterActions } from './dead-letters';

function Details({ delivery }: { delivery: DeliveryDetail }): ReactNode {
  const { attempts, attempt_count: count } = delivery;
  const keepsIds = delivery.type === 'user.deleted' && delivery.status === 'dead';
  const fate = delivery.status === 'pending' ? 'are withheld, and wiped once it is sent' : 'were wiped';
  return (
    <>
      <Facts
        facts={[
          ['Status', <StatusBadges delivery={delivery} />],
          ['Created', <Time at={delivery.created_at} seconds />],
          ['Next attempt', delivery.next_attempt_at && <Time at={delivery.next_attempt_at} seconds />],
          ['webhook-id', <code>{delivery.id}</code>],
          ['webhook-sequence', <code>{delivery.sequence}</code>],
          ['Request ID', <code>{delivery.request_id}</code>],
        ]}
      />
      <h3>{attempts.length < count ? `The last ${attempts.length} of ${count} attempts` : 'Attempts'}</h3>
      {attempts.length === 0 && <p className="muted">None yet.</p>}
      {attempts.map((attempt, index) => (
        <AttemptView key={index} attempt={attempt} />
      ))}
      <h3>Payload, before any flattening</h3>
      {delivery.erased && (
        <Notice>
          The user was erased, so{' '}
          {keepsIds ? 'only their IDs are left' : `the payload and the receiver's replies ${fate}`}.
        </Notice>
      )}
      {(!delivery.erased || keepsIds) && <Json label="Payload" value={delivery.payload} />}
    </>
  );
}

interface Props {
  webhookId: string;
  id: string;
  onChanged: () => void;
  onClose: () => void;
}

export function DeliveryDialog({ webhookId, id, onChanged, onClose }: Props): ReactNode {
  const resource = useResource(id, (api) =>
    dataOf(
      api.GET('/v1/webhooks/{id}/deliveries/{delivery_id}', { params: { path: { id: webhookId, delivery_id: id } } }),
    ),
  );

  function done(): void {
    onChanged();
    onClose();
  }

  return (
    <Dialog
      title="Delivery"
      isWide
      onClose={onClose}
      actions={
        <>
          {resource.data?.status === 'dead' && (
            <DeadLetterActions webhookId={webhookId} deliveryId={id} onDone={done} />
          )}
          <button type="button" onClick={onClose}>
            Close
          </button>
        </>
      }
    >
      <Loaded resource={resource}>{(delivery) => <Details delivery={delivery} />}</Loaded>
    </Dialog>
  );
}
