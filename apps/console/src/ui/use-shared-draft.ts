import { useState } from 'react';
import { type Answer, type Api, dataOf, ifMatching } from '../api/api';
import { Failure, toFailure } from '../api/failure';
import { useSession } from '../session/session-context';
import { mergeDrafts } from './merge-drafts';
import { type DraftState, useDraft } from './use-draft';

const STALE = 'Somebody else changed this while you were editing, so nothing was saved. Check it, and save again.';

export interface SharedDraft<Item, Draft> extends DraftState<Draft> {
  /** What the draft began from. */
  stored: Item;
  /** `send` must put the headers on its request, and be answered with the whole item. */
  save: <Saved extends Item>(send: (headers: Record<string, string | undefined>) => Answer<Saved>) => Promise<Saved>;
}

/**
 * The draft of something that colleagues may edit too. A save that would overwrite one of them fails, brings their
 * changes into the form, and lists those. A later `loaded` is ignored, since the draft has not seen it.
 */
export function useSharedDraft<Item, Draft extends object>(
  loaded: Item,
  draftOf: (item: Item) => Draft,
  read: (api: Api) => Answer<Item>,
): SharedDraft<Item, Draft> {
  const { api } = useSession();
  const [stored, setStored] = useState(loaded);
  const state = useDraft(draftOf(loaded));

  const save: SharedDraft<Item, Draft>['save'] = async (send) => {
    try {
      const saved = await dataOf(send(ifMatching(stored)));
      setStored(saved);
      state.change(draftOf(saved));
      return saved;
    } catch (error) {
      if (toFailure(error).details.status !== 412) throw error;
      const current = await dataOf(read(api));
      const { draft, changes } = mergeDrafts(draftOf(stored), state.draft, draftOf(current));
      setStored(current);
      state.change(draft);
      throw new Failure(STALE, { changes });
    }
  };
  return { ...state, stored, save };
}
