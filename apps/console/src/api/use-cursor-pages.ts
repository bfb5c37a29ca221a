import { useState } from 'react';
import { type Answer, type Api, type CursorPage, dataOf } from './api';
import { type Resource, useResource } from './use-resource';

export interface ShownPage<Item> {
  items: Item[];
  /** For `PageSteps`. */
  steps: { position: string; onPrevious?: () => void; onNext?: () => void };
}

/** One page at a time of a list that has a cursor. For another list, give the component another key. */
export function useCursorPages<Item>(
  load: (api: Api, $cursor?: string) => Answer<CursorPage<Item>>,
): Resource<ShownPage<Item>> {
  // A cursor leads only forward, so those that led here are kept for the way back.
  const [trail, setTrail] = useState<string[]>([]);
  const resource = useResource('page', async (api) => ({
    ...(await dataOf(load(api, trail.at(-1)))),
    trail,
  }));

  // A reload and not another key, so that the button that has the focus stays until the new page comes.
  const follow = (next: string[]) => (): void => {
    setTrail(next);
    resource.reload();
  };
  const page = resource.data;
  const data = page && {
    items: page.data,
    steps: {
      position: `Page ${page.trail.length + 1}`,
      onPrevious: page.trail.length > 0 ? follow(page.trail.slice(0, -1)) : undefined,
      onNext: page.cursor ? follow([...page.trail, page.cursor]) : undefined,
    },
  };
  return { ...resource, data };
}
