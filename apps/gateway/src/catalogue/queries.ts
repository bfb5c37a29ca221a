import { type CatalogueItem, type ItemKind, OffsetQuery } from '@assent/contracts';
import { Flag, Id, Text } from '@assent/validation';
import type { Caller } from '../auth/caller';
import { type LongPage, longPage } from '../http/long-page';
import { SortsBy, orderOf } from '../http/sorting';

const Translations = (): PropertyDecorator =>
  Flag({ optional: true, description: "Give a purpose's texts as maps by language." });
const Filter = (): PropertyDecorator => Text({ optional: true, list: true });

export class ItemQuery {
  @Translations()
  $translations?: boolean;
}

export class PageQuery extends OffsetQuery {
  @Translations()
  $translations?: boolean;
}

class ListQuery extends PageQuery {
  @Id({ optional: true, list: true })
  id?: string[];
}

@SortsBy('type', 'description', 'details', 'created_at', 'updated_at', 'id')
export class PurposeListQuery extends ListQuery {
  @Filter()
  description?: string[];

  @Filter()
  type?: string[];

  @Filter()
  reference?: string[];
}

@SortsBy('category_id', 'name', 'created_at', 'updated_at', 'id')
export class PartnerListQuery extends ListQuery {
  @Filter()
  name?: string[];

  @Filter()
  category_id?: string[];

  @Text({ optional: true, list: true, description: "A URL on a partner's `hosts` or `website`, or a subdomain." })
  url?: string[];
}

@SortsBy('type', 'name', 'created_at', 'updated_at', 'id')
export class PreferenceListQuery extends ListQuery {
  @Filter()
  name?: string[];

  @Filter()
  type?: string[];
}

/** `cdn.maps.example`, `maps.example` and `example`, for a URL on the first. */
function hostsOf(url: string): string[] {
  const whole = url.includes('://') ? url : `https://${url}`;
  const labels = URL.canParse(whole) ? new URL(whole).hostname.split('.') : [];
  return labels.map((_, index) => labels.slice(index).join('.'));
}

export function listItems(
  caller: Caller,
  kind: ItemKind,
  { url, ...query }: ListQuery & { url?: string[] },
  present = (item: CatalogueItem): CatalogueItem => item,
): Promise<LongPage<CatalogueItem>> {
  const filters = Object.entries(query).filter(([name]) => !name.startsWith('$'));
  const selection = {
    where: Object.fromEntries(filters) as Record<string, string[]>,
    hosts: url?.flatMap(hostsOf),
    order: orderOf(query),
  };
  return longPage(caller, query, async (range) => {
    const { total, rows } = await caller.ask('assent.catalogue.list', { kind, selection, ...range });
    return { total, rows: rows.map(present) };
  });
}
