import { type ReactNode, useState } from 'react';
import { byId, dataOf } from '../api/api';
import type { Member } from '../api/types';
import { usePages } from '../api/use-pages';
import { useResource } from '../api/use-resource';
import { useSession } from '../session/session-context';
import { ConfirmButton } from '../ui/dialog';
import { Page } from '../ui/layout';
import { Empty, Notice } from '../ui/states';
import { type Column, PagedTable } from '../ui/table';
import { useToast } from '../ui/toasts';
import { Badge, Time } from '../ui/values';
import { MemberDialog, useGivenRoles } from './member-dialog';
import { ROLE_NAMES } from './roles';

function RemoveButton({ member, onRemoved }: { member: Member; onRemoved: () => void }): ReactNode {
  const session = useSession();
  const toast = useToast();
  const isSelf = member.id === session.member?.id;

  async function remove(): Promise<void> {
    await session.api.DELETE('/v1/members/{id}', byId(member.id));
    toast('Member removed.');
    onRemoved();
  }

  return (
    <ConfirmButton
      label="Remove"
      className="plain danger"
      question="Remove this member?"
      verb="Remove member"
      typed={isSelf ? 'remove' : undefined}
      onConfirm={remove}
    >
      <bdi>{member.email}</bdi> loses access within 5 seconds. Keys that they made go on working.
      {isSelf && <strong> This is you: make sure that somebody else can sign in.</strong>}
    </ConfirmButton>
  );
}

export function MembersPage(): ReactNode {
  const { member: me } = useSession();
  const roles = useGivenRoles();
  const members = usePages('members', (api, query) => api.GET('/v1/members', { params: { query } }));
  const methods = useResource('methods', (api) => dataOf(api.GET('/v1/sign-in/methods')));
  const [editing, setEditing] = useState<{ member?: Member }>();

  const columns: Column<Member>[] = [
    [
      'Member',
      ({ id, email, name }) => (
        <>
          <bdi>{email}</bdi> {id === me?.id && <Badge>You</Badge>}
          <div className="hint">
            <bdi>{name}</bdi>
          </div>
        </>
      ),
    ],
    ['Role', ({ role, role_from }) => ROLE_NAMES[role] + (role_from === 'provider' ? ', from the provider' : '')],
    ['Last sign-in', ({ last_signed_in_at: at }) => (at ? <Time at={at} /> : <Badge tone="warn">Invited</Badge>)],
    [
      '',
      (member) =>
        roles.includes(member.role) && (
          <>
            {member.role_from === 'invitation' && (
              <button type="button" className="plain" onClick={() => setEditing({ member })}>
                Change role
              </button>
            )}
            <RemoveButton member={member} onRemoved={members.reload} />
          </>
        ),
    ],
  ];

  return (
    <Page
      title="Members"
      lead="Staff sign in as themselves, so what they change and whom they look at is recorded under their name."
      actions={
        roles.length > 0 && (
          <button type="button" className="primary" onClick={() => setEditing({})}>
            Invite a member
          </button>
        )
      }
    >
      {methods.data?.provider === false && (
        <Notice tone="warn">
          <span>
            Members cannot sign in until whoever runs Assent sets <code>ASSENT_OIDC_ISSUER</code>.
          </span>
        </Notice>
      )}
      <div className="card stack">
        <PagedTable label="Members" pages={members} columns={columns} empty={<Empty title="No members yet" />} />
      </div>
      {editing && <MemberDialog {...editing} onSaved={members.reload} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}
