import type { ReactNode } from 'react';
import { byId, dataOf } from '../api/api';
import type { Secret } from '../api/types';
import { useSession } from '../session/session-context';
import { Dialog } from '../ui/dialog';
import { CheckField, CheckList, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Notice } from '../ui/states';
import { useDraft } from '../ui/use-draft';
import { ALGORITHMS, NEW_SECRET, bodyOf, draftOf } from './secret-draft';

interface Props {
  /** Absent for a new one. */
  secret?: Secret;
  onSaved: (secret: Secret) => void;
  onClose: () => void;
}

export function SecretDialog({ secret, onSaved, onClose }: Props): ReactNode {
  const { api } = useSession();
  const { draft, bind } = useDraft(secret ? draftOf(secret) : NEW_SECRET);

  async function save(): Promise<void> {
    const saving = secret
      ? dataOf(
          api.PATCH('/v1/secrets/{id}', { ...byId(secret.id), body: { ...bodyOf(draft), version: secret.version } }),
        )
      : dataOf(api.POST('/v1/secrets', { body: bodyOf(draft) }));
    onSaved(await saving);
  }

  return (
    <Dialog title={secret ? 'Edit secret' : 'New secret'} isWide onClose={onClose}>
      <Form submit={secret ? 'Save secret' : 'Create secret'} onSubmit={save} onCancel={onClose}>
        <div className="field-row">
          <TextField label="Name" required {...bind('name')} />
          <TextField label="Description" {...bind('description')} />
        </div>
        <Notice>
          A digest joins the user ID, the salt and the expiry with nothing between them. Without the rules below, one
          made for user 123 also fits user 12 with the salt 3, and an expiry can be passed off as part of the salt.
        </Notice>
        <CheckList
          label="Algorithms"
          options={ALGORITHMS}
          hint="Allow only what your code uses. The others are for digests that were made for Didomi."
          {...bind('algorithms')}
        />
        <TextField
          label="Salt length"
          type="number"
          min={0}
          hint="A fixed length settles where the user ID ends. 0 allows no salt, and an empty field allows any."
          {...bind('salt_length')}
        />
        <CheckField
          label="Require an expiry"
          hint="Otherwise a digest that leaks works for as long as the secret exists."
          {...bind('require_expiration')}
        />
        {secret ? (
          <p className="hint">Stricter rules also stop the links already sent that do not meet them.</p>
        ) : (
          <details>
            <summary>Bring an existing secret</summary>
            <div className="field-row">
              <TextField label="Existing ID" hint="The auth_sid of your links." {...bind('id')} />
              <TextField label="Existing value" type="password" autoComplete="new-password" {...bind('secret')} />
            </div>
          </details>
        )}
      </Form>
    </Dialog>
  );
}
