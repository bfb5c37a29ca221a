import { useState } from 'react';
import { type Failure, toFailure } from './failure';

export interface Action {
  /** Does nothing while an earlier run is under way, so that a double click writes once. */
  run: () => void;
  isBusy: boolean;
  failure?: Failure;
}

export function useAction(work: () => unknown, onFailure?: (failure: Failure) => void): Action {
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();

  async function run(): Promise<void> {
    setBusy(true);
    setFailure(undefined);
    try {
      await work();
    } catch (error) {
      setFailure(toFailure(error));
      onFailure?.(toFailure(error));
    } finally {
      setBusy(false);
    }
  }
  return { run: () => void (isBusy || run()), isBusy, failure };
}
