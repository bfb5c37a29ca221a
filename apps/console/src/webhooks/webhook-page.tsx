import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { Attempt } from '../api/types';
import { useResource } from '../api/use-resource';
import { href } from '../app/route';
import { useSession } from '../session/session-context';
import { Card, Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { ActionButton, useToast } from '../ui/toasts';
import { Activity } from './activity';
import { AttemptView } from './attempt-view';
import { POLL_MS } from './deliveries';
import { SetupCard } from './setup-card';
import { StateNotice } from './webhook-state';

export function WebhookPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const resource = useResource(id, () => dataOf(api.GET('/v1/webhooks/{id}', byId(id))), POLL_MS);
  const [test, setTest] = useState<Attempt>();
  const { data: loaded } = resource;

  async function sendTest(): Promise<void> {
    setTest(undefined);
    setTest(await dataOf(api.POST('/v1/webhooks/{id}/test', byId(id))));
  }

  async function setPaused(paused: boolean): Promise<void> {
    await api.PATCH('/v1/webhooks/{id}', { ...byId(id), body: { paused } });
    toast(paused ? 'Webhook paused.' : 'Webhook resumed.');
    resource.reload();
  }

  return (
    <Page
      title={loaded?.description || 'Webhook'}
      lead={loaded && <code>{loaded.url}</code>}
      back={{ label: 'Webhooks', to: ['webhooks'] }}
      actions={
        loaded && (
          <>
            <ActionButton onAction={sendTest}>Send a test</ActionButton>
            <ActionButton onAction={() => setPaused(!loaded.paused)}>{loaded.paused ? 'Resume' : 'Pause'}</ActionButton>
            <a className="button" href={href(['webhooks', id, 'edit'])}>
              Edit
            </a>
          </>
        )
      }
    >
      {loaded && <StateNotice webhook={loaded} />}
      {test && (
        <Card title="Test result">
          <div role="status">
            <AttemptView attempt={test} />
          </div>
          <p className="hint">
            A sample of the type <code>webhook.test</code> was tried once. It is not listed with the deliveries.
          </p>
        </Card>
      )}
      <Loaded resource={resource}>
        {(webhook) => (
          <Activity webhookId={webhook.id} recovers={webhook.recover}>
            <SetupCard webhook={webhook} />
          </Activity>
        )}
      </Loaded>
    </Page>
  );
}
