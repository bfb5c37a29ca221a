import { type LinkTemplate, MAX_LINKS_AT_ONCE, type Question, oneClickHeaders } from '@assent/contracts';
import type { Consents } from '@assent/event-schema';
import type { Caller } from '../auth/caller';
import type { AudienceQuery } from './shapes';

const DEFAULT_LIFETIME_SECONDS = 5 * 366 * 86_400;
/** A link that grants should not lie about for as long as one that refuses. */
const RENEWAL_LIFETIME_SECONDS = 366 * 86_400;

/** Columns that hold a link for each row's user. */
export interface LinkColumns {
  names: string[];
  template: LinkTemplate;
  cells: (url: string) => string[];
}

export function linkColumnsOf(query: AudienceQuery, { purpose, regulation }: Question): LinkColumns[] {
  const { lifetime = DEFAULT_LIFETIME_SECONDS, redirect_url, brand_id } = query;
  // The whole purpose, even for a list of one channel or topic: "unsubscribe" must not leave some of the mail coming.
  const consents: Consents = { purposes: [{ id: purpose, enabled: false }] };
  const unsubscribe: LinkColumns = {
    names: ['unsubscribe_url', 'list_unsubscribe', 'list_unsubscribe_post'],
    template: { action: 'event.create', event: { regulation, consents }, lifetime, redirect_url, brand_id },
    cells(url) {
      const { list_unsubscribe, list_unsubscribe_post } = oneClickHeaders(url);
      return [url, list_unsubscribe ?? '', list_unsubscribe_post ?? ''];
    },
  };
  const preferences: LinkColumns = {
    names: ['preferences_url'],
    template: { action: 'preferences', regulation, lifetime, brand_id },
    cells: (url) => [url],
  };
  const renewal: LinkColumns = {
    names: ['renewal_url'],
    template: {
      action: 'event.create',
      event: { regulation, consents: { purposes: [{ id: purpose, enabled: true }] } },
      // Otherwise a mail scanner would renew it.
      confirm: true,
      lifetime: query.lifetime ?? RENEWAL_LIFETIME_SECONDS,
      brand_id,
    },
    cells: (url) => [url],
  };
  return [query.links && unsubscribe, query.preference_links && preferences, query.renewal_links && renewal].flatMap(
    (columns) => columns || [],
  );
}

/** Adds the cells to rows that start with a user's ID. With no rows, it only checks that such links can be made. */
export async function addLinks(
  caller: Caller,
  baseUrl: string,
  { template, cells }: LinkColumns,
  rows: string[][],
): Promise<void> {
  const parts = [rows.slice(0, MAX_LINKS_AT_ONCE)];
  for (let start = MAX_LINKS_AT_ONCE; start < rows.length; start += MAX_LINKS_AT_ONCE)
    parts.push(rows.slice(start, start + MAX_LINKS_AT_ONCE));
  await Promise.all(
    parts.map(async (part) => {
      const organizationUserIds = part.map(([id]) => id as string);
      const { urls } = await caller.ask('assent.links.create-many', { baseUrl, organizationUserIds, template });
      urls.forEach((url, index) => part[index]?.push(...cells(url)));
    }),
  );
}
