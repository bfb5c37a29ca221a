import type { paths } from '@assent/client';
import createClient, { type Client } from 'openapi-fetch';
import { Failure, refusal } from './failure';
import { assertFitsPath } from './url';
import { type WarningLog, warningsIn } from './warning-log';

const TIMEOUT_MS = 45_000;
const LARGEST_PAGE = 5000;

/** The public REST API, as one session sees it: the typed client, whose calls throw a `Failure` unless they succeed. */
export type Api = Client<paths>;

export interface OffsetPage<Item> {
  data: Item[];
  total: number;
  skip: number;
  limit: number;
}

export interface CursorPage<Item> {
  data: Item[];
  cursor: string | null;
}

/** What a call of the client gives. */
export type Answer<Data> = Promise<{ data?: Data; response?: Response }>;

/** Not `createClient` of `assent/client`, which is for servers: it keeps the API secret, to log in again. */
export function connect(token?: string, onExpired?: () => void, warnings?: WarningLog): Api {
  const api = createClient<paths>({
    headers: { authorization: token && `Bearer ${token}` },
    // Answers hold personal data, which should not outlive the tab in the browser's cache.
    cache: 'no-store',
    fetch: (request) => fetch(request),
  });
  api.use({
    onRequest({ request, params, options, schemaPath }) {
      for (const id of Object.values(params.path ?? {})) assertFitsPath(id);
      warnings?.asked(`${request.method} ${schemaPath}`);
      // A download may take any time, and has a signal of its own.
      if (options.parseAs === 'stream') return request;
      return new Request(request, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    },
    onError: () => new Failure('Assent did not answer. Check that it is running and that you are online.'),
    async onResponse({ request, response, schemaPath }) {
      warnings?.answered(`${request.method} ${schemaPath}`, warningsIn(response));
      if (response.status === 401 && onExpired) {
        onExpired();
        throw new Failure('Your session had ended, so this was not done. Try again.', { status: 401 });
      }
      if (response.ok) return;
      const body: unknown = await response.json().catch(() => undefined);
      throw refusal(response.status, body, response.headers.get('retry-after'));
    },
  });
  return api;
}

const etags = new WeakMap<object, string>();

/** The headers with which a change of something that `dataOf` gave fails if it has changed since. */
export const ifMatching = (data: unknown): Record<string, string | undefined> => ({
  'if-match': etags.get(data as object),
});

export async function dataOf<Data>(answer: Answer<Data>): Promise<Data> {
  const { data, response } = await answer.catch((error: unknown) => {
    if (error instanceof Failure) throw error;
    return { data: undefined, response: undefined };
  });
  if (data === undefined) throw new Failure("Assent's answer could not be read.");
  const etag = response?.headers.get('etag');
  if (etag) etags.set(data as object, etag);
  return data;
}

/** The parameters of a route that has an `{id}`. */
export const byId = (id: string): { params: { path: { id: string } } } => ({ params: { path: { id } } });

/** The whole of a list that is counted by offset. */
export async function allByOffset<Item>(
  load: (page: { $skip: number; $limit: number }) => Answer<OffsetPage<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (;;) {
    const { data, total } = await dataOf(load({ $skip: items.length, $limit: LARGEST_PAGE }));
    if (items.push(...data) >= total || data.length === 0) return items;
  }
}

/** Follows the cursor to the end. A short page is not the end, because pages are also cut by size. */
export async function allByCursor<Item>(load: ($cursor?: string) => Answer<CursorPage<Item>>): Promise<Item[]> {
  let page = await dataOf(load());
  const items = page.data;
  while (page.cursor !== null) {
    page = await dataOf(load(page.cursor));
    items.push(...page.data);
  }
  return items;
}
