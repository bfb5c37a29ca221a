import type { ChangeType } from '@assent/contracts';
import type { ReactNode } from 'react';
import { byId, dataOf } from '../api/api';
import type { Webhook } from '../api/types';
import { useResource } from '../api/use-resource';
import { useSession } from '../session/session-context';
import { CheckField, CheckList, SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Card } from '../ui/layout';
import { Loaded } from '../ui/states';
import type { DraftState } from '../ui/use-draft';
import { useSharedDraft } from '../ui/use-shared-draft';
import { Json } from '../ui/values';
import { PairRows } from './pair-rows';
import { DEFAULT_SCHEDULE, type WebhookDraft, draftOf, inputOf } from './webhook-draft';

const EVENT_TYPES: ChangeType[] = [
  'event.created',
  'event.updated',
  'event.deleted',
  'user.created',
  'user.updated',
  'user.deleted',
];

type Fields = Pick<DraftState<WebhookDraft>, 'draft' | 'bind'>;

function Preview({ flatten }: { flatten: boolean }): ReactNode {
  const sample = useResource(String(flatten), (api) => dataOf(api.POST('/v1/webhooks/preview', { body: { flatten } })));
  return (
    <Card title={flatten ? 'Preview of a flattened body' : 'Preview of a body'}>
      <Loaded resource={sample}>{(body) => <Json label="Sample body" value={body} />}</Loaded>
    </Card>
  );
}

function RetryFields({ draft, bind }: Fields): ReactNode {
  return (
    <>
      <SelectField
        label="Retries"
        options={{ default: `After ${DEFAULT_SCHEDULE} seconds`, custom: 'On my own schedule', none: 'Never' }}
        hint="When the last attempt fails, the delivery is dead. It is kept until it is sent again or purged."
        {...bind('retries')}
      />
      {draft.retries === 'custom' && (
        <TextField
          label="Retry schedule"
          required
          hint="Seconds in ascending order, each counted from the first attempt."
          {...bind('retry_schedule_seconds')}
        />
      )}
      <CheckField
        label="Recover by itself"
        hint="A user's later changes wait behind their dead ones, and all go out in order when the receiver is back."
        {...bind('recover')}
      />
      <TextField
        label="Other success statuses"
        placeholder="302"
        hint="Beside 2xx. Redirects are never followed."
        {...bind('success_statuses')}
      />
    </>
  );
}

const originOf = (url = ''): string | undefined => (URL.canParse(url) ? new URL(url).origin : undefined);

function OAuthFields({ draft, bind, storedTokenUrl }: Fields & { storedTokenUrl?: string }): ReactNode {
  // The API sends a stored secret only to the token URL that it was given for.
  const keepsSecret = storedTokenUrl === draft['oauth.token_url'];
  return (
    <>
      <CheckField
        label="Authenticate with OAuth"
        hint="Assent gets a token with client credentials, and sends it as a bearer token."
        {...bind('usesOAuth')}
      />
      {draft.usesOAuth && (
        <>
          <TextField label="Token URL" type="url" required {...bind('oauth.token_url')} />
          <div className="field-row">
            <TextField label="Client ID" required {...bind('oauth.client_id')} />
            <TextField
              label="Client secret"
              type="password"
              autoComplete="new-password"
              required={!keepsSecret}
              hint={keepsSecret && 'Leave it empty to keep the stored one.'}
              {...bind('oauth.client_secret')}
            />
          </div>
          <TextField label="Scope" hint="Optional." {...bind('oauth.scope')} />
          <PairRows
            noun="Token parameter"
            example="audience"
            hint="More fields for the token request. They are not secret."
            {...bind('oauth.params')}
          />
        </>
      )}
    </>
  );
}

interface Props {
  /** Absent for a new one. */
  webhook?: Webhook;
  onSaved: (webhook: Webhook) => void;
  onCancel: () => void;
}

export function WebhookForm({ webhook: loaded, onSaved, onCancel }: Props): ReactNode {
  const { api } = useSession();
  const own = byId(loaded?.id ?? '');
  const {
    draft,
    bind,
    stored: webhook,
    save,
  } = useSharedDraft(loaded, draftOf, () => api.GET('/v1/webhooks/{id}', own));

  async function submit(): Promise<void> {
    const body = inputOf(draft);
    const saving = webhook
      ? save((headers) => api.PATCH('/v1/webhooks/{id}', { ...own, headers, body }))
      : dataOf(api.POST('/v1/webhooks', { body }));
    onSaved(await saving);
  }

  return (
    <div className="columns">
      <div className="card">
        <Form submit={webhook ? 'Save webhook' : 'Create webhook'} onSubmit={submit} onCancel={onCancel}>
          <TextField
            label="Receiver URL"
            type="url"
            required
            placeholder="https://crm.example.com/hooks/consent"
            {...bind('url')}
          />
          <TextField label="Description" {...bind('description')} />
          <CheckList
            label="Event types"
            options={EVENT_TYPES}
            hint="With none chosen, all are sent."
            {...bind('event_types')}
          />
          <TextField
            label="Regulations"
            placeholder="gdpr, cpra"
            hint="With none named, all are sent."
            {...bind('regulations')}
          />
          <CheckField
            label="Flatten the body"
            hint="One level of keys, for tools that cannot read nested JSON."
            {...bind('flatten')}
          />
          <RetryFields draft={draft} bind={bind} />
          <PairRows
            noun="Header"
            example="X-Api-Key"
            hint="Sent with each request. A value is never shown again."
            isSecret
            mayKeep={originOf(draft.url) === originOf(webhook?.url)}
            {...bind('headers')}
          />
          <OAuthFields draft={draft} bind={bind} storedTokenUrl={webhook?.oauth?.token_url} />
          <CheckField label="Paused" hint="Deliveries are kept, and sent once you resume." {...bind('paused')} />
        </Form>
      </div>
      <Preview flatten={draft.flatten} />
    </div>
  );
}
