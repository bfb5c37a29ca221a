import type { ReactNode } from 'react';
import { withQuery } from '../api/url';
import { ROLE_NAMES } from '../members/roles';
import { useSession } from '../session/session-context';
import { ActionButton } from '../ui/toasts';

export function Account({ organizationName }: { organizationName?: string }): ReactNode {
  const { member, organizationId, signOut } = useSession();
  const others = member?.organizations.filter(({ id }) => id !== organizationId) ?? [];
  return (
    <div className="account">
      <bdi>{organizationName}</bdi>
      {member && (
        <span className="hint who">
          <span dir="auto">{member.email}</span>, {ROLE_NAMES[member.role].toLowerCase()}
        </span>
      )}
      {others.map(({ id, name }) => (
        <a key={id} href={withQuery('/v1/sign-in', { organization_id: id })}>
          Switch to {name}
        </a>
      ))}
      <a href="/docs" target="_blank" rel="noreferrer">
        API reference
      </a>
      <ActionButton className="plain" onAction={signOut}>
        Sign out
      </ActionButton>
    </div>
  );
}
