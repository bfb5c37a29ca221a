import { type ReactNode, useState } from 'react';
import type { ApiKey } from '../api/types';
import { usePages } from '../api/use-pages';
import { useMay, useSession } from '../session/session-context';
import { ShownOnce } from '../ui/copy';
import { Page } from '../ui/layout';
import { Empty } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { Badge, Tags, Time } from '../ui/values';
import { NewKeyDialog, RenameButton, RevokeButton } from './key-dialogs';

function Status({ revoked_at, expires_at }: Pick<ApiKey, 'revoked_at' | 'expires_at'>): ReactNode {
  const [nowMs] = useState(Date.now);
  if (revoked_at) return <Badge>Revoked</Badge>;
  if (expires_at && Date.parse(expires_at) <= nowMs) return <Badge>Expired</Badge>;
  return (
    <>
      <Badge tone="good">Active</Badge>
      {expires_at && (
        <div className="hint">
          until <Time at={expires_at} />
        </div>
      )}
    </>
  );
}

export function KeysPage(): ReactNode {
  const { apiKey } = useSession();
  const may = useMay();
  const keys = usePages('keys', (api, query) => api.GET('/v1/keys', { params: { query } }));
  const [isCreating, setCreating] = useState(false);
  const [created, setCreated] = useState<ApiKey>();

  function show(key: ApiKey): void {
    setCreated(key);
    setCreating(false);
    keys.reload();
  }

  const columns: Column<ApiKey>[] = [
    [
      'Name',
      ({ name, key }) => (
        <>
          {name ? <bdi>{name}</bdi> : <span className="muted">Unnamed</span>}{' '}
          {key === apiKey && <Badge>This session</Badge>}
          <div className="hint">
            <code>{key}</code>
          </div>
        </>
      ),
    ],
    ['Scopes', ({ scopes }) => <Tags tags={scopes} />],
    ['Created', (key) => <Time at={key.created_at} />],
    ['Last used', ({ last_used_at: at }) => (at ? <Time at={at} /> : <span className="muted">Not seen yet</span>)],
    ['Status', (key) => <Status revoked_at={key.revoked_at} expires_at={key.expires_at} />],
    [
      '',
      (key) =>
        !key.revoked_at &&
        key.scopes.every((scope) => may(scope, 'administer')) && (
          <>
            <RenameButton apiKey={key} onChanged={keys.reload} />
            <RevokeButton apiKey={key} onChanged={keys.reload} />
          </>
        ),
    ],
  ];

  return (
    <Page
      title="API keys"
      lead="Give each system a key of its own, with only the scopes that it needs, so that one can be revoked alone."
      actions={
        may('manage', 'administer') && (
          <button type="button" className="primary" onClick={() => setCreating(true)}>
            New key
          </button>
        )
      }
    >
      <div className="card stack">
        <PagedTable label="API keys" pages={keys} columns={columns} empty={<Empty title="No API keys" />} />
      </div>
      {isCreating && <NewKeyDialog onCreated={show} onClose={() => setCreating(false)} />}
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
