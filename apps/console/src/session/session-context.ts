import type { Scope } from '@assent/contracts';
import { createContext, useContext } from 'react';
import type { Api } from '../api/api';
import type { WarningLog } from '../api/warning-log';

export interface SignedIn {
  api: Api;
  warnings: WarningLog;
  organizationId: string;
  apiKey: string;
  /** Missing from a session that was stored before keys had scopes. Its key has all. */
  scopes?: Scope[];
  signOut: () => void;
}

export const SessionContext = createContext<SignedIn | undefined>(undefined);

export function useSession(): SignedIn {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This page needs a session.');
  return session;
}

/** Tells whether the session's key has a scope, so that a page offers only what will work. */
export function useMay(): (scope: Scope) => boolean {
  const { scopes } = useSession();
  return (scope) => scopes?.includes(scope) ?? true;
}
