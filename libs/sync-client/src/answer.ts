import type { Reply } from './api';
import { isStale, stampsOf } from './lifetime';
import type { Options } from './options';
import { type Lists, byGroup, toChoices, toLists, withLists } from './sections';
import { type State, chosenMsOf, nextUpdate } from './state';

export const listsIn = (state: State, options: Options): Lists => toLists(toChoices(state.sections, options));

/**
 * The state with the stored status in it. A grant that has lapsed becomes no choice, so that the notice asks again.
 * It gives the same object if no choice changes.
 */
export function withAnswer(state: State, { user, expired }: Reply, options: Options, nowMs: number): State {
  const own = listsIn(state, options);
  const put = (lists: Lists): State['sections'] => withLists(state.sections, lists, options, true);
  const storedMs = Date.parse(user?.token.updated ?? '');
  // What is too old for this site must not come back by a sync.
  const isOld = user && isStale(put(user.token.consents), storedMs, options, nowMs);
  const stored = user?.token.consents ?? own;
  const sections = put(
    byGroup((group) => {
      const { enabled, disabled } = stored[group];
      const holds = (id: string): boolean => !isOld && !expired?.[group]?.includes(id);
      return { enabled: enabled.filter(holds), disabled: isOld ? [] : disabled };
    }),
  );
  const isChanged = JSON.stringify(listsIn({ ...state, sections }, options)) !== JSON.stringify(own);
  if (!isChanged) return state;
  const chosenMs = Math.min(storedMs || chosenMsOf(state), nowMs);
  const brought = stored.purposes.enabled.filter((id) => !own.purposes.enabled.includes(id));
  const stamps = stampsOf({ ...state, sections }, brought, chosenMs, options);
  return { ...state, sections, updated: nextUpdate(state), chosenMs, stamps };
}
