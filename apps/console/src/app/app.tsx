import { Activity, type ReactNode } from 'react';
import { SessionContext } from '../session/session-context';
import { SignInPage, SignedInAgain } from '../session/sign-in-page';
import { useSignIn } from '../session/use-sign-in';
import { Toasts } from '../ui/toasts';
import { parseRoute, useHash } from './route';
import { Shell } from './shell';

export function App(): ReactNode {
  const { signedIn, hasEnded, hasProvider, open } = useSignIn();
  const { segments, query } = parseRoute(useHash());
  if (segments[0] === 'signed-in') return <SignedInAgain />;

  const failure = segments[0] === 'sign-in' ? query.get('failure') : null;
  const isAsked = !signedIn || hasEnded || failure !== null;
  return (
    <>
      {isAsked && hasProvider !== undefined && (
        <SignInPage
          ended={hasEnded ? signedIn : undefined}
          failure={failure}
          hasProvider={hasProvider}
          onSignedIn={open}
        />
      )}
      {signedIn && (
        // Hidden and not removed, so that its forms keep what was typed. Somebody else starts afresh.
        <Activity key={signedIn.member?.id ?? signedIn.organizationId} mode={isAsked ? 'hidden' : 'visible'}>
          <SessionContext value={signedIn}>
            <Toasts>
              <Shell />
            </Toasts>
          </SessionContext>
        </Activity>
      )}
    </>
  );
}
