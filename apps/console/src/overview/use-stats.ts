import { useEffect, useState } from 'react';
import { dataOf } from '../api/api';
import type { Stats } from '../api/types';
import { type Resource, useResource } from '../api/use-resource';

const RECOUNT_POLL_MS = 2000;

/** With no `regulation`: GDPR, or another if nobody has chosen under that. It asks again until all is counted. */
export function useStats(days: number, regulation?: string, timezone?: string): Resource<Stats> {
  const resource = useResource(`stats ${days} ${timezone} ${regulation}`, async (api) => {
    const stats = await dataOf(api.GET('/v1/consents/stats', { params: { query: { days, timezone, regulation } } }));
    const [other] = stats.regulations;
    return regulation || stats.total > 0 || !other
      ? stats
      : dataOf(api.GET('/v1/consents/stats', { params: { query: { days, timezone, regulation: other } } }));
  });
  const { data, reload } = resource;
  // The last figures stay while the next load, so that the switch under the reader's hand does not vanish.
  const [last, setLast] = useState(data);
  if (data && data !== last) setLast(data);
  useEffect(() => {
    const timer = data && !data.up_to_date ? setTimeout(reload, RECOUNT_POLL_MS) : undefined;
    return () => clearTimeout(timer);
  }, [data, reload]);
  return { ...resource, data: data ?? last };
}
