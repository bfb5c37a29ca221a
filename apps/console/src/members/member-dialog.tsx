import { ROLES, scopesOf } from '@assent/contracts/roles';
import type { ReactNode } from 'react';
import { byId } from '../api/api';
import type { Member } from '../api/types';
import { useMay, useSession } from '../session/session-context';
import { Dialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useToast } from '../ui/toasts';
import { useDraft } from '../ui/use-draft';
import { ROLE_HINTS, ROLE_NAMES } from './roles';

/** The roles that the session may give and take, the least first. */
export function useGivenRoles(): Member['role'][] {
  const may = useMay();
  return ROLES.filter((role) => scopesOf(role).every((scope) => may(scope, 'administer'))).reverse();
}

interface Props {
  /** Absent for an invitation. */
  member?: Member;
  onSaved: () => void;
  onClose: () => void;
}

export function MemberDialog({ member, onSaved, onClose }: Props): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const { draft, bind } = useDraft<Pick<Member, 'email' | 'role'>>({ email: '', role: member?.role ?? 'viewer' });
  const options = Object.fromEntries(useGivenRoles().map((role) => [role, ROLE_NAMES[role]])) as typeof ROLE_NAMES;

  async function save(): Promise<void> {
    if (member) await api.PATCH('/v1/members/{id}', { ...byId(member.id), body: { role: draft.role } });
    else await api.POST('/v1/members', { body: draft });
    toast(member ? 'Role changed.' : 'Member invited.');
    onClose();
    onSaved();
  }

  return (
    <Dialog title={member ? `Change the role of ${member.email}` : 'Invite a member'} onClose={onClose}>
      <Form submit={member ? 'Change role' : 'Invite'} onSubmit={save} onCancel={onClose}>
        {!member && (
          <TextField
            label="Email address"
            type="email"
            required
            hint={`That of their work account. Assent sends no mail: tell them to sign in at ${location.origin}/console.`}
            {...bind('email')}
          />
        )}
        <SelectField label="Role" options={options} hint={ROLE_HINTS[draft.role]} {...bind('role')} />
      </Form>
    </Dialog>
  );
}
