import { type ReactNode, useMemo, useState } from 'react';
import { connect } from '../api/api';
import { WarningLog } from '../api/warning-log';
import { type Session, storeSession, storedSession } from '../session/session';
import { SessionContext } from '../session/session-context';
import { SignInPage } from '../session/sign-in-page';
import { Toasts } from '../ui/toasts';
import { Shell } from './shell';

export function App(): ReactNode {
  const [session, setSession] = useState(storedSession);
  const [hasExpired, setExpired] = useState(false);

  function switchTo(next: Session | undefined, expired = false): void {
    storeSession(next);
    setSession(next);
    setExpired(expired);
  }

  const signedIn = useMemo(() => {
    if (!session) return undefined;
    const warnings = new WarningLog();
    return {
      api: connect(session.token, () => switchTo(undefined, true), warnings),
      warnings,
      organizationId: session.organizationId,
      apiKey: session.apiKey,
      scopes: session.scopes,
      signOut: () => switchTo(undefined),
    };
  }, [session]);

  if (!signedIn) return <SignInPage hasExpired={hasExpired} onSignedIn={switchTo} />;
  return (
    <SessionContext value={signedIn}>
      <Toasts>
        <Shell />
      </Toasts>
    </SessionContext>
  );
}
