import { useCallback, useEffect, useEffectEvent, useState } from 'react';
import { useSession } from '../session/session-context';
import type { Api } from './api';
import { type Failure, toFailure } from './failure';

export interface Resource<Data> {
  /** Stays through a reload, and through one that may work next time, so that a page does not go blank under its reader. */
  data?: Data;
  /** When `data` came. */
  loadedAt?: string;
  failure?: Failure;
  reload: () => void;
}

/**
 * Loads something, and again whenever `key` changes. With `pollMs` it also reloads that long after each answer, but
 * not in a hidden tab and not before a `Retry-After` has passed: the rate limit is shared with the organization's code.
 */
export function useResource<Data>(key: string, load: (api: Api) => Promise<Data>, pollMs?: number): Resource<Data> {
  const { api } = useSession();
  const [state, setState] = useState<Omit<Resource<Data>, 'reload'> & { key: string }>({ key });
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((count) => count + 1), []);
  const loadNow = useEffectEvent(() => load(api));

  useEffect(() => {
    let isCurrent = true;
    let timer: number | undefined;

    const pollAfter = (delayMs: number): void => {
      timer = window.setTimeout(() => (document.hidden ? pollAfter(delayMs) : reload()), delayMs);
    };
    const run = async (): Promise<void> => {
      let notBeforeMs = 0;
      try {
        const data = await loadNow();
        if (isCurrent) setState({ key, data, loadedAt: new Date().toISOString() });
      } catch (error) {
        const failure = toFailure(error);
        notBeforeMs = (failure.details.retryAfterSeconds ?? 0) * 1000;
        const isGone = failure.details.status === 403 || failure.details.status === 404;
        if (isCurrent) setState((old) => ({ ...(old.key === key && !isGone && old), key, failure }));
      }
      if (isCurrent && pollMs) pollAfter(Math.max(pollMs, notBeforeMs));
    };

    void run();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, round, pollMs, reload]);

  return state.key === key ? { ...state, reload } : { reload };
}
