import { type ReactNode, useState } from 'react';
import { byId } from '../api/api';
import type { Secret } from '../api/types';
import { usePages } from '../api/use-pages';
import { useSession } from '../session/session-context';
import { ShownOnce } from '../ui/copy';
import { ConfirmButton } from '../ui/dialog';
import { Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { useToast } from '../ui/toasts';
import { Tags, Time } from '../ui/values';
import { SecretDialog } from './secret-dialog';
import { describeRules } from './secret-draft';

export function SecretsPage(): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const secrets = usePages('secrets', (api, query) => api.GET('/v1/secrets', { params: { query } }));
  const [editing, setEditing] = useState<{ secret?: Secret }>();
  const [created, setCreated] = useState<Secret>();

  // Also after a cancel: if the save was refused as stale, the next edit must start from the current version.
  function closeForm(): void {
    setEditing(undefined);
    secrets.reload();
  }

  function saved(secret: Secret): void {
    if (secret.secret) setCreated(secret);
    else toast('Secret saved.');
    closeForm();
  }

  async function remove({ id }: Secret): Promise<void> {
    await api.DELETE('/v1/secrets/{id}', byId(id));
    toast('Secret deleted.');
    secrets.reload();
  }

  const columns: Column<Secret>[] = [
    [
      'Name',
      ({ name, description }) => (
        <>
          <bdi>{name}</bdi>
          <p className="hint">
            <bdi>{description}</bdi>
          </p>
        </>
      ),
    ],
    ['ID', ({ id }) => <code>{id}</code>],
    ['Rules', (secret) => <Tags tags={describeRules(secret)} />],
    ['Scopes', ({ scopes }) => <Tags tags={scopes} none="None, so its digests are refused" />],
    ['Created', (secret) => <Time at={secret.created_at} />],
    [
      '',
      (secret) => (
        <>
          <button type="button" className="plain" onClick={() => setEditing({ secret })}>
            Edit
          </button>
          <ConfirmButton
            label="Delete"
            className="plain danger"
            question="Delete this secret?"
            verb="Delete secret"
            onConfirm={() => remove(secret)}
          >
            Every link and digest made with <bdi>{secret.name}</bdi> stops working, those in emails already sent too.
          </ConfirmButton>
        </>
      ),
    ],
  ];

  return (
    <Page
      title="Secrets"
      lead="With a secret, your own code vouches for a user's ID in digest links and on devices, without calling Assent."
      actions={
        <button type="button" className="primary" onClick={() => setEditing({})}>
          New secret
        </button>
      }
    >
      <div className="card stack">
        <PagedTable
          label="Secrets"
          pages={secrets}
          columns={columns}
          empty={<Empty title="No secrets yet">Create one to make digest links or to sync devices.</Empty>}
        />
      </div>
      {editing && <SecretDialog secret={editing.secret} onSaved={saved} onClose={closeForm} />}
      {created && (
        <ShownOnce
          title="Secret created"
          values={{ 'Secret ID': created.id, 'Secret value': created.secret }}
          onClose={() => setCreated(undefined)}
        />
      )}
    </Page>
  );
}
