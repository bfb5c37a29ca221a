import { useEffect, useMemo, useState } from 'react';
import { connect, dataOf } from '../api/api';
import { toFailure } from '../api/failure';
import { WarningLog } from '../api/warning-log';
import { type Session, memberSession, returnToPage, storeSession, storedSession } from './session';
import type { SignedIn } from './session-context';

const POLL_MS = 2000;

interface SignInState {
  signedIn?: SignedIn;
  /** The API no longer takes the session. Its pages wait for the next. */
  hasEnded: boolean;
  /** Not known at first. */
  hasProvider?: boolean;
  open: (session: Session) => void;
}

export function useSignIn(): SignInState {
  const [session, setSession] = useState(storedSession);
  const [hasEnded, setEnded] = useState(false);
  const [hasProvider, setHasProvider] = useState<boolean>();
  const isMember = session?.member !== undefined;

  useEffect(() => {
    const start = async (): Promise<void> => {
      const { provider } = await dataOf(connect().GET('/v1/sign-in/methods'));
      const found = provider && !storedSession() && (await memberSession().catch(() => undefined));
      if (found) setSession(found);
      if (found && location.hash === '#/') returnToPage();
      setHasProvider(provider);
    };
    start().catch(() => setHasProvider(false));
  }, []);

  // All tabs share the cookie, so another may have signed out, in again, or in as somebody else.
  useEffect(() => {
    if (!isMember) return;
    const follow = (found?: Session): void => {
      setEnded(!found);
      if (found) setSession((old) => (JSON.stringify(old) === JSON.stringify(found) ? old : found));
    };
    const check = (): void => void (document.hidden || memberSession().then(follow, () => undefined));
    const timer = hasEnded ? setInterval(check, POLL_MS) : undefined;
    const events = ['focus', 'hashchange'];
    for (const name of events) addEventListener(name, check);
    return () => {
      clearInterval(timer);
      for (const name of events) removeEventListener(name, check);
    };
  }, [isMember, hasEnded]);

  const signedIn = useMemo((): SignedIn | undefined => {
    if (!session) return undefined;
    const warnings = new WarningLog();
    const signOut = async (): Promise<void> => {
      await connect(session.token)
        .POST('/v1/sign-out')
        .catch((error: unknown) => {
          if (toFailure(error).details.status !== 401) throw error;
        });
      storeSession(undefined);
      setSession(undefined);
    };
    const end = (): void => {
      storeSession(undefined);
      setEnded(true);
    };
    return { ...session, api: connect(session.token, end, warnings), warnings, signOut };
  }, [session]);

  function open(next: Session): void {
    storeSession(next);
    setSession(next);
    setEnded(false);
    returnToPage();
  }
  return { signedIn, hasEnded, hasProvider, open };
}
