// For work that may outlast a request. A little of it is done in a moment, and its caller should not have to ask again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Caller } from '../auth/caller';

/** Short of the time after which proxies and clients commonly give up. */
export const PATIENCE_MS = 20_000;

/** Asks again until the work has ended, or the time is up. */
export async function awaitEnd<State>(
  caller: Caller,
  begun: State,
  hasEnded: (state: State) => boolean,
  ask: () => Promise<State>,
): Promise<State> {
  let pauseMs = 10;
  return inSteps(caller, begun, hasEnded, async () => {
    await sleep((pauseMs = Math.min(pauseMs * 1.5, 500)));
    return ask();
  });
}

/** Takes as many steps as there is time for. Each gets a deadline of its own. */
export async function inSteps<State>(
  caller: Caller,
  first: State,
  hasEnded: (state: State) => boolean,
  step: (state: State) => Promise<State>,
  patienceMs = PATIENCE_MS,
): Promise<State> {
  let state = first;
  for (const endMs = Date.now() + patienceMs; !hasEnded(state) && Date.now() < endMs;) {
    caller.renewDeadline();
    state = await step(state);
  }
  caller.renewDeadline();
  return state;
}
