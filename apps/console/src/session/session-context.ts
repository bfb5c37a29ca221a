import type { Scope } from '@assent/contracts';
import { type Task, hasTask } from '@assent/contracts/roles';
import { createContext, useContext } from 'react';
import type { Api } from '../api/api';
import type { WarningLog } from '../api/warning-log';
import type { Session } from './session';

export interface SignedIn extends Session {
  api: Api;
  warnings: WarningLog;
  signOut: () => Promise<void>;
}

export const SessionContext = createContext<SignedIn | undefined>(undefined);

export function useSession(): SignedIn {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This page needs a session.');
  return session;
}

/**
 * Tells whether the session has a scope, so that a page offers only what will work. Name the task too, unless every role
 * that sees the page and holds the scope has it.
 */
export function useMay(): (scope: Scope, task?: Task) => boolean {
  const { scopes, member } = useSession();
  return (scope, task) => (scopes?.includes(scope) ?? true) && (!member || !task || hasTask(member.role, task));
}
