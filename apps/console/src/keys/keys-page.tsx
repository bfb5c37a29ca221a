import type { ApiKey } from '@assent/contracts';
import { type ReactNode, useState } from 'react';
import { path } from '../api/url';
import { usePages } from '../api/use-pages';
import { useSession } from '../session/session-context';
import { ShownOnce } from '../ui/copy';
import { ConfirmButton, Dialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { useToast } from '../ui/toasts';
import { Badge, Time } from '../ui/values';

function RevokeButton({ apiKey, onRevoked }: { apiKey: ApiKey; onRevoked: () => void }): ReactNode {
  const session = useSession();
  const toast = useToast();
  const isInUse = apiKey.key === session.apiKey;

  async function revoke(): Promise<void> {
    await session.api.delete(path`/keys/${apiKey.id}`);
    toast('Key revoked.');
    onRevoked();
  }

  return (
    <ConfirmButton
      label="Revoke"
      className="plain danger"
      question="Revoke this key?"
      verb="Revoke key"
      typed={isInUse ? 'revoke' : undefined}
      onConfirm={revoke}
    >
      <bdi>{apiKey.name || apiKey.key}</bdi> will sign nobody in again. Tokens that it already got last up to an hour.
      {isInUse && <strong> You signed in with this key: make sure that you hold another.</strong>}
    </ConfirmButton>
  );
}

export function KeysPage(): ReactNode {
  const { api, apiKey } = useSession();
  const keys = usePages<ApiKey>('/keys');
  const [newName, setNewName] = useState<string>();
  const [created, setCreated] = useState<ApiKey>();
  const closeForm = (): void => setNewName(undefined);

  async function create(): Promise<void> {
    setCreated(await api.post<ApiKey>('/keys', { name: newName }));
    closeForm();
    keys.reload();
  }

  const columns: Column<ApiKey>[] = [
    [
      'Name',
      ({ name, key }) => (
        <>
          {name ? <bdi>{name}</bdi> : <span className="muted">Unnamed</span>}{' '}
          {key === apiKey && <Badge>This session</Badge>}
        </>
      ),
    ],
    ['Key', ({ key }) => <code>{key}</code>],
    ['Created', (key) => <Time at={key.created_at} />],
    ['Status', (key) => (key.revoked_at ? <Badge>Revoked</Badge> : <Badge tone="good">Active</Badge>)],
    ['', (key) => !key.revoked_at && <RevokeButton apiKey={key} onRevoked={keys.reload} />],
  ];

  return (
    <Page
      title="API keys"
      lead="A key has full access to the organization. Give each system and person their own, so that one can be revoked alone."
      actions={
        <button type="button" className="primary" onClick={() => setNewName('')}>
          New key
        </button>
      }
    >
      <div className="card stack">
        <PagedTable label="API keys" pages={keys} columns={columns} empty={<Empty title="No API keys" />} />
      </div>
      {newName !== undefined && (
        <Dialog title="New API key" onClose={closeForm}>
          <Form submit="Create key" onSubmit={create} onCancel={closeForm}>
            <TextField
              label="Name"
              name="name"
              required
              hint="Who will use it."
              value={newName}
              onChange={setNewName}
            />
          </Form>
        </Dialog>
      )}
      {created && (
        <ShownOnce
          title="Key created"
          values={{ 'API key': created.key, 'API secret': created.secret }}
          onClose={() => setCreated(undefined)}
        />
      )}
    </Page>
  );
}
