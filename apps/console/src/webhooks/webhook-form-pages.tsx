import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { Webhook } from '../api/types';
import { useResource } from '../api/use-resource';
import { goTo } from '../app/route';
import { useSession } from '../session/session-context';
import { ShownOnce } from '../ui/copy';
import { Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { useToast } from '../ui/toasts';
import { WebhookForm } from './webhook-form';

export function NewWebhookPage(): ReactNode {
  const [created, setCreated] = useState<Webhook>();

  return (
    <Page
      title="New webhook"
      lead="It receives the changes made from now on."
      back={{ label: 'Webhooks', to: ['webhooks'] }}
    >
      <WebhookForm onSaved={setCreated} onCancel={() => goTo('webhooks')} />
      {created && (
        <ShownOnce
          title="Webhook created"
          values={{ 'Signing secret': created.signing_secret }}
          onClose={() => goTo('webhooks', created.id)}
        >
          Your receiver checks each request&apos;s signature with it. Any Standard Webhooks library can do that.
        </ShownOnce>
      )}
    </Page>
  );
}

export function EditWebhookPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const resource = useResource(id, () => dataOf(api.GET('/v1/webhooks/{id}', byId(id))));
  const leave = (): void => goTo('webhooks', id);

  function saved(): void {
    toast('Webhook saved.');
    leave();
  }

  return (
    <Page title="Edit webhook" back={{ label: 'Webhook', to: ['webhooks', id] }}>
      <Loaded resource={resource}>
        {(webhook) => <WebhookForm webhook={webhook} onSaved={saved} onCancel={leave} />}
      </Loaded>
    </Page>
  );
}
