import { type ReactNode, useState } from 'react';
import { Failure, toFailure } from '../api/failure';
import type { User } from '../api/types';
import { useSession } from '../session/session-context';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useToast } from '../ui/toasts';
import { type PersonProps, assertAsShown, findUsers, nameOf } from './user-data';

type Props = PersonProps & { onClose: () => void };

const exactly = (id: string): { path: { id: string }; query: { $exact: true } } => ({
  path: { id },
  query: { $exact: true },
});

export function ChangeIdDialog({ onClose, ...props }: Props): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { user } = props.person;
  const [id, setId] = useState(user.organization_user_id ?? '');

  async function rename(): Promise<void> {
    await assertAsShown(api, props);
    const body = { organization_user_id: id.trim() };
    await api.PATCH('/v1/consents/users/{id}', { params: exactly(user.id), body }).catch((error: unknown) => {
      const isTaken = toFailure(error).details.problems?.organization_user_id === 'is taken';
      throw isTaken ? new Failure('Another user has this ID. If they are the same person, merge the two.') : error;
    });
    toast('ID changed.');
    onClose();
    props.onChanged();
  }

  return (
    <Dialog title={`Change the ID of ${nameOf(user)}`} onClose={onClose}>
      <Form submit="Change ID" onSubmit={rename} onCancel={onClose}>
        <TextField
          label="New ID"
          name="organization_user_id"
          required
          hint="Their choices stay. The old ID still finds them here, and they can still unsubscribe from mail sent to it."
          value={id}
          onChange={setId}
        />
      </Form>
    </Dialog>
  );
}

export function MergeDialog({ onClose, ...props }: Props): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { user } = props.person;
  const [text, setText] = useState('');
  const [found, setFound] = useState<User[]>([]);
  const [otherId, setOtherId] = useState('');
  const other = found.find(({ id }) => id === otherId);

  async function find(): Promise<void> {
    const others = (await findUsers(api, text)).data.filter(({ id }) => id !== user.id);
    if (!others[0]) throw new Failure('No other user has this ID or address.');
    setFound(others);
    setOtherId(others[0].id);
  }

  async function merge(): Promise<void> {
    await assertAsShown(api, props);
    await api.POST('/v1/consents/users/{id}/merge', { params: exactly(user.id), body: { user_id: otherId } });
    toast('Users merged.');
    onClose();
    props.onChanged();
  }

  function type(typed: string): void {
    setText(typed);
    setFound([]);
  }

  const options = Object.fromEntries(found.map((each) => [each.id, nameOf(each)]));
  return (
    <Dialog title={`Merge another user into ${nameOf(user)}`} onClose={onClose}>
      <Form
        submit={other ? 'Merge users' : 'Find'}
        isDestructive={!!other}
        onSubmit={other ? merge : find}
        onCancel={onClose}
      >
        <TextField
          label="The other user"
          name="$search"
          required
          hint="An ID or an address."
          value={text}
          onChange={type}
        />
        {found.length > 1 && (
          <SelectField label="Which one" name="other" options={options} value={otherId} onChange={setOtherId} />
        )}
        {other && (
          <p role="status">
            <bdi>{nameOf(other)}</bdi> goes into <bdi>{nameOf(user)}</bdi>, and the latest of each choice stands. This
            cannot be undone.
          </p>
        )}
      </Form>
    </Dialog>
  );
}
