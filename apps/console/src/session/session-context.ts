import { createContext, useContext } from 'react';
import type { Api } from '../api/api';

export interface SignedIn {
  api: Api;
  organizationId: string;
  apiKey: string;
  signOut: () => void;
}

export const SessionContext = createContext<SignedIn | undefined>(undefined);

export function useSession(): SignedIn {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This page needs a session.');
  return session;
}
