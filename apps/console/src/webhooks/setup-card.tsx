import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { Webhook } from '../api/types';
import { goTo } from '../app/route';
import { useSession } from '../session/session-context';
import { ShownOnce } from '../ui/copy';
import { ConfirmButton } from '../ui/dialog';
import { Card, Facts } from '../ui/layout';
import { useToast } from '../ui/toasts';
import { Tags } from '../ui/values';

export function SetupCard({ webhook }: { webhook: Webhook }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const [newSecret, setNewSecret] = useState<string>();
  const { id, oauth, retry_schedule_seconds: schedule } = webhook;
  const params = Object.entries(oauth?.params ?? {}).map(([name, value]) => `${name}=${String(value)}`);

  async function rotate(): Promise<void> {
    setNewSecret((await dataOf(api.POST('/v1/webhooks/{id}/rotate-secret', byId(id)))).signing_secret);
  }

  async function remove(): Promise<void> {
    await api.DELETE('/v1/webhooks/{id}', byId(id));
    toast('Webhook deleted.');
    goTo('webhooks');
  }

  return (
    <Card title="Setup">
      <Facts
        facts={[
          ['Event types', <Tags tags={webhook.event_types ?? []} none="All" />],
          ['Regulations', <Tags tags={webhook.regulations?.map((name) => name.toUpperCase()) ?? []} none="All" />],
          ['Body', webhook.flatten ? 'Flattened' : 'Nested'],
          ['Retries', schedule?.length ? `After ${schedule.join(', ')} seconds` : 'Never'],
          ['Dead deliveries', webhook.recover ? 'Recovered by themselves' : 'Wait for a replay'],
          ['Success', ['2xx', ...(webhook.success_statuses ?? [])].join(', ')],
          ['Headers', <Tags tags={Object.keys(webhook.headers ?? {})} none="None" />],
          ['OAuth', oauth ? <bdi>{`${oauth.client_id} at ${oauth.token_url}`}</bdi> : 'Not used'],
          ['Token parameters', params.length > 0 ? <bdi>{params.join(', ')}</bdi> : undefined],
        ]}
      />
      <div className="actions">
        <ConfirmButton
          label="Rotate secret"
          className=""
          question="Rotate the signing secret?"
          verb="Rotate"
          onConfirm={rotate}
        >
          For 24 hours each request is signed with both the new secret and the old one. Give your receiver the new one
          within that time.
        </ConfirmButton>
        <ConfirmButton label="Delete" question="Delete this webhook?" verb="Delete webhook" onConfirm={remove}>
          Its deliveries go with it. Those that are pending or dead will never be sent.
        </ConfirmButton>
      </div>
      {newSecret && (
        <ShownOnce
          title="Secret rotated"
          values={{ 'Signing secret': newSecret }}
          onClose={() => setNewSecret(undefined)}
        />
      )}
    </Card>
  );
}
