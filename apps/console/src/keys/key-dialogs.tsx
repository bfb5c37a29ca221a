import type { Scope } from '@assent/contracts';
import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { ApiKey } from '../api/types';
import { useMay, useSession } from '../session/session-context';
import { ConfirmButton, Dialog } from '../ui/dialog';
import { CheckField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useToast } from '../ui/toasts';

const SCOPE_HINTS: Record<Scope, string> = {
  read: 'Read users, events, history and the catalogue.',
  write: 'Record and confirm events. Create users, links and tokens.',
  rewrite: 'Edit and delete events. Rename, merge and erase users.',
  manage: 'Members, keys, secrets, webhooks, settings, the catalogue and the audit list.',
};

export function NewKeyDialog({
  onCreated,
  onClose,
}: {
  onCreated: (key: ApiKey) => void;
  onClose: () => void;
}): ReactNode {
  const { api } = useSession();
  const may = useMay();
  const offered = (Object.keys(SCOPE_HINTS) as Scope[]).filter((scope) => may(scope));
  const [name, setName] = useState('');
  const [scopes, setScopes] = useState<Scope[]>([]);
  const [lastDay, setLastDay] = useState('');

  async function create(): Promise<void> {
    const expires_at = lastDay ? new Date(`${lastDay}T23:59:59`).toISOString() : undefined;
    onCreated(await dataOf(api.POST('/v1/keys', { body: { name, scopes, expires_at } })));
  }

  return (
    <Dialog title="New API key" onClose={onClose}>
      <Form submit="Create key" canSubmit={scopes.length > 0} onSubmit={create} onCancel={onClose}>
        <TextField label="Name" name="name" required hint="Who will use it." value={name} onChange={setName} />
        <fieldset className="field">
          <legend>Scopes</legend>
          {offered.map((scope) => (
            <CheckField
              key={scope}
              label={scope}
              name={scope}
              hint={SCOPE_HINTS[scope]}
              value={scopes.includes(scope)}
              onChange={(isOn) => setScopes(isOn ? [...scopes, scope] : scopes.filter((other) => other !== scope))}
            />
          ))}
        </fieldset>
        <p className="hint">Give it only what it needs. Its scopes cannot be changed later.</p>
        <TextField
          label="Last day"
          name="expires_at"
          type="date"
          max="9999-12-31"
          hint="Optional. The key stops working when that day ends."
          value={lastDay}
          onChange={setLastDay}
        />
      </Form>
    </Dialog>
  );
}

interface KeyProps {
  apiKey: ApiKey;
  onChanged: () => void;
}

export function RenameButton({ apiKey, onChanged }: KeyProps): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const [name, setName] = useState<string>();
  const close = (): void => setName(undefined);

  async function rename(): Promise<void> {
    await api.PATCH('/v1/keys/{id}', { ...byId(apiKey.id), body: { name } });
    toast('Key renamed.');
    close();
    onChanged();
  }

  return (
    <>
      <button type="button" className="plain" onClick={() => setName(apiKey.name)}>
        Rename
      </button>
      {name !== undefined && (
        <Dialog title="Rename this key" onClose={close}>
          <Form submit="Rename key" onSubmit={rename} onCancel={close}>
            <TextField label="Name" name="name" required value={name} onChange={setName} />
          </Form>
        </Dialog>
      )}
    </>
  );
}

export function RevokeButton({ apiKey, onChanged }: KeyProps): ReactNode {
  const session = useSession();
  const toast = useToast();
  const isInUse = apiKey.key === session.apiKey;

  async function revoke(): Promise<void> {
    await session.api.DELETE('/v1/keys/{id}', byId(apiKey.id));
    toast('Key revoked.');
    onChanged();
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
      <bdi>{apiKey.name || apiKey.key}</bdi> and its access tokens stop working within 5 seconds.
      {isInUse && (
        <strong> You signed in with this key, and will be signed out: make sure that you hold another.</strong>
      )}
    </ConfirmButton>
  );
}
