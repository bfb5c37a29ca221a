import { type ClipboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { Failure } from '../api/failure';
import { useAction } from '../api/use-action';
import { Brand } from '../ui/brand';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Notice } from '../ui/states';
import { useDraft } from '../ui/use-draft';
import { readCredentials } from './credentials';
import { ProviderSignIn } from './provider-sign-in';
import { type Session, openSession } from './session';
import './sign-in.css';

interface Props {
  /** The session whose pages wait behind this one. */
  ended?: Session;
  /** Why a sign-in with the provider has just failed. */
  failure: string | null;
  hasProvider: boolean;
  onSignedIn: (session: Session) => void;
}

/** Ends the tab that was opened only to sign in again. */
export function SignedInAgain(): ReactNode {
  useEffect(() => close(), []);
  return (
    <main className="sign-in">
      <title>Signed in · Assent</title>
      <Brand />
      <div className="card stack">
        <h1>You are signed in again</h1>
        <p>
          Close this tab to go on where you were, or <a href="#/">stay here</a>.
        </p>
      </div>
    </main>
  );
}

export function SignInPage({ ended, failure, hasProvider, onSignedIn }: Props): ReactNode {
  const { draft, change, bind } = useDraft({ key: '', secret: '' });
  const picker = useRef<HTMLInputElement>(null);

  const fromFile = useAction(async () => {
    const input = picker.current;
    const file = input?.files?.[0];
    if (!input || !file) return;
    const login = readCredentials(await file.text());
    // Otherwise choosing the same file again would not count as a change.
    input.value = '';
    if (!login) throw new Failure(`${file.name} holds no api_key and api_secret.`);
    onSignedIn(await openSession(login));
  });

  function takePastedFile(event: ClipboardEvent): void {
    const login = readCredentials(event.clipboardData.getData('text'));
    if (!login) return;
    event.preventDefault();
    change(login);
  }

  const signIn = async (): Promise<void> =>
    onSignedIn(await openSession({ key: draft.key.trim(), secret: draft.secret.trim() }));

  return (
    <main className="sign-in" onPaste={takePastedFile}>
      <title>Sign in · Assent</title>
      <Brand />
      <div className="card stack">
        <h1>Sign in</h1>
        {ended && (
          <Notice tone="warn">
            Your session has expired, or was ended. Sign in to go on where you were: what you typed is kept.
          </Notice>
        )}
        {hasProvider && <ProviderSignIn ended={ended} failure={failure} />}
        <Form submit="Sign in" onSubmit={signIn}>
          <TextField label="API key" required autoFocus={!hasProvider} autoComplete="username" {...bind('key')} />
          <TextField label="API secret" type="password" required autoComplete="current-password" {...bind('secret')} />
        </Form>
        <p className="divider">or</p>
        <input ref={picker} type="file" accept=".json,application/json" hidden onChange={fromFile.run} />
        <button type="button" aria-busy={fromFile.isBusy} onClick={() => picker.current?.click()}>
          Choose credentials.json
        </button>
        {fromFile.failure && <Notice tone="bad">{fromFile.failure.message}</Notice>}
        <p className="hint">
          <code>assent start</code> writes this file to its data folder, <code>.assent</code> by default. You can also
          paste its content into either field. The console does not keep the secret.
        </p>
      </div>
    </main>
  );
}
