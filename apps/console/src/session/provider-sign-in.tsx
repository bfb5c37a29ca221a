import type { SignInFailure } from '@assent/contracts';
import type { ReactNode } from 'react';
import { withQuery } from '../api/url';
import { Notice } from '../ui/states';
import { type Session, rememberPage } from './session';

const FAILURES: Record<SignInFailure, string> = {
  not_invited: 'That account is not a member here. Ask an admin to invite its address.',
  unverified:
    'That account is not a member here, and its provider has not verified its address, so no invitation can count.',
  refused: 'That account may not sign in here, or the sign-in was cancelled.',
  expired: 'The sign-in took too long, or began in another browser or at another address. Try again.',
  unavailable: 'The sign-in could not be completed. Try again. If that fails too, Assent’s log says why.',
};

interface Props {
  ended?: Session;
  failure: string | null;
}

export function ProviderSignIn({ ended, failure }: Props): ReactNode {
  const text = Object.entries(FAILURES).find(([name]) => name === failure)?.[1];
  const isWrongAccount = text !== undefined && failure !== 'expired' && failure !== 'unavailable';
  // In another tab, so that this one keeps its forms.
  const again = ended?.member && { again: true, organization_id: ended.organizationId };
  const url = withQuery('/v1/sign-in', { ...again, prompt: isWrongAccount ? 'login' : undefined });
  return (
    <>
      {text && <Notice tone="bad">{text}</Notice>}
      <a className="button primary" href={url} target={again && '_blank'} onClick={again ? undefined : rememberPage}>
        {isWrongAccount ? 'Sign in with another account' : 'Sign in with your work account'}
      </a>
      <p className="divider">or use a key</p>
    </>
  );
}
