import type { OffsetPage } from '@assent/contracts';
import { useState } from 'react';
import type { Query } from './url';
import { type Resource, useResource } from './use-resource';

export interface Pages<Item> extends Resource<OffsetPage<Item>> {
  goTo: (skip: number) => void;
}

interface PageOptions {
  size?: number;
  query?: Query;
  pollMs?: number;
}

/** One page at a time of a list that is counted by offset. Another query starts from the first page. */
export function usePages<Item>(path: string, { size = 20, query, pollMs }: PageOptions = {}): Pages<Item> {
  const list = JSON.stringify([path, query]);
  const [position, setPosition] = useState({ list, skip: 0 });
  const skip = position.list === list ? position.skip : 0;

  const resource = useResource(
    list,
    async (api) => {
      const page = await api.page<Item>(path, skip, size, query);
      // The list can shrink under its last page, as when dead deliveries are replayed.
      const isPastEnd = page.data.length === 0 && skip > 0;
      return isPastEnd ? api.page<Item>(path, Math.max(0, Math.ceil(page.total / size) - 1) * size, size, query) : page;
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
