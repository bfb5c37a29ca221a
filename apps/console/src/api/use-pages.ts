import { useState } from 'react';
import { type Answer, type Api, type OffsetPage, dataOf } from './api';
import { type Resource, useResource } from './use-resource';

export interface Pages<Item> extends Resource<OffsetPage<Item>> {
  goTo: (skip: number) => void;
}

interface PageOptions {
  size?: number;
  pollMs?: number;
}

/** One page at a time of a list that is counted by offset. Another `list` starts from the first page. */
export function usePages<Item>(
  list: string,
  load: (api: Api, page: { $skip: number; $limit: number }) => Answer<OffsetPage<Item>>,
  { size = 20, pollMs }: PageOptions = {},
): Pages<Item> {
  const [position, setPosition] = useState({ list, skip: 0 });
  const skip = position.list === list ? position.skip : 0;

  const resource = useResource(
    list,
    async (api) => {
      const pageAt = ($skip: number): Promise<OffsetPage<Item>> => dataOf(load(api, { $skip, $limit: size }));
      const page = await pageAt(skip);
      // The list can shrink under its last page, as when dead deliveries are replayed.
      const isPastEnd = page.data.length === 0 && skip > 0;
      return isPastEnd ? pageAt(Math.max(0, Math.ceil(page.total / size) - 1) * size) : page;
    },
    pollMs,
  );

  // A reload and not another key, so that the old page, and the button that has the focus, stay until the new one comes.
  function goTo(next: number): void {
    setPosition({ list, skip: next });
    resource.reload();
  }
  return { ...resource, goTo };
}
