// The model's choices in the API's formats, and back.
import { type Choices, only, topicsIn } from '../model/steps';

interface Item {
  id: string;
  enabled?: boolean | null;
  enabled_li?: boolean | null;
  values?: Record<string, { value: string | null }>;
}

export interface Consents {
  purposes?: Item[];
  channels?: Item[];
  vendors?: Record<string, string[]>;
}

export interface ShownUser {
  id: string;
  organization_user_id: string | null;
  version: number;
  regulations: string[];
  consents: Consents;
}

export type DeviceLists = Record<string, { enabled: string[]; disabled: string[] }>;

function partsOf(choices: Choices): { kind: string; id: string; value: unknown }[] {
  return topicsIn(choices).map((topic) => {
    const [kind = '', id = ''] = topic.split('/');
    return { kind, id, value: choices[topic] };
  });
}

export function toConsents(choices: Choices): Consents {
  const consents: Consents = {};
  for (const { kind, id, value } of partsOf(choices)) {
    const basis = kind.endsWith('_li') ? '_li' : '';
    if (kind.startsWith('vendors')) {
      ((consents.vendors ??= {})[`${value ? 'enabled' : 'disabled'}${basis}`] ??= []).push(id);
      continue;
    }
    const items = (consents[kind === 'channels' ? kind : 'purposes'] ??= []);
    if (!items.some((item) => item.id === id)) items.push({ id });
    const fields = kind === 'topics' ? { values: { topics: { value } } } : { [`enabled${basis}`]: value };
    Object.assign(items.find((item) => item.id === id) as Item, fields);
  }
  return consents;
}

/** Cleared choices included, as in an event. */
export function choicesIn({ purposes = [], channels = [], vendors = {} }: Consents): Choices {
  const entries = [
    ...purposes.flatMap(({ id, enabled, enabled_li, values }) => [
      [`purposes/${id}`, enabled],
      [`purposes_li/${id}`, enabled_li],
      [`topics/${id}`, values?.topics?.value],
    ]),
    ...channels.map(({ id, enabled }) => [`channels/${id}`, enabled]),
    ...Object.entries(vendors).flatMap(([list, ids]) =>
      ids.map((id) => [`vendors${list.endsWith('_li') ? '_li' : ''}/${id}`, list.startsWith('enabled')]),
    ),
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Choices;
}

export const fromConsents = (status: Consents): Choices => only(choicesIn(status), (value) => value !== null);

export function toDeviceLists(choices: Choices, prefix = ''): DeviceLists {
  const lists: DeviceLists = {};
  for (const { kind, id, value } of partsOf(choices))
    (lists[prefix + kind] ??= { enabled: [], disabled: [] })[value ? 'enabled' : 'disabled'].push(id);
  return lists;
}

export function fromDeviceLists(lists: DeviceLists): Choices {
  return Object.fromEntries(
    Object.entries(lists).flatMap(([kind, { enabled, disabled }]) =>
      [...enabled, ...disabled].map((id) => [`${kind}/${id}`, enabled.includes(id)]),
    ),
  );
}

/** Histories share organizations, so each puts a tag of its own before every ID: `h12-ana`. */
export function untagged(id: string): { tag: string; own: string } | undefined {
  const [, tag, own] = /^(h\d+)-(\w+)$/.exec(id.normalize('NFKC').toLowerCase()) ?? [];
  return tag && own ? { tag, own } : undefined;
}

export const nameOf = ({ organization_user_id: id }: ShownUser): string | null => id && (untagged(id)?.own ?? id);
