import { ITEM_KINDS, type ItemKind, Partner, Preference, CataloguePurpose, PurposeVersion } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import {
  Flag,
  Id,
  JsonObject,
  type JsonRecord,
  Nested,
  OneOf,
  type ShapeClass,
  Text,
  Timestamp,
  WholeNumber,
  parse,
} from '@assent/validation';
import { editItem } from '../catalogue/edit-item.rules';
import { type ItemRecord, holdsName, namesOf } from '../catalogue/items.rules';
import { hashOf } from '../catalogue/versions.rules';

const SHAPES: Record<ItemKind, ShapeClass<ItemRecord['content']>> = {
  purpose: CataloguePurpose,
  partner: Partner,
  preference: Preference,
};

class TenureLine {
  @Text()
  name!: string;

  @Timestamp()
  from!: string;

  @Timestamp({ nullable: true })
  until!: string | null;
}

class ItemLine {
  @OneOf(ITEM_KINDS)
  kind!: ItemKind;

  @Id()
  id!: string;

  @JsonObject()
  content!: JsonRecord;

  @Flag()
  is_deleted!: boolean;

  @Nested(() => TenureLine, { list: true })
  names!: TenureLine[];

  @Id({ list: true })
  value_ids!: string[];

  @WholeNumber({ max: 2 ** 30 })
  last_version!: number;
}

export type ExportedItem = Omit<ItemRecord, 'organization_id'>;

/** In a file of events, a line with this one key and no other is part of the catalogue. */
export type CatalogueLine = { catalogue_item: ExportedItem } | { purpose_version: PurposeVersion };

export function isCatalogueLine(json: JsonRecord): boolean {
  const [key, other] = Object.keys(json);
  return other === undefined && (key === 'catalogue_item' || key === 'purpose_version');
}

/** A file may have been edited, so it is held to the rules of the API. */
export function readItem(json: unknown, organization_id: string): ItemRecord {
  const { content: given, ...line } = parse(ItemLine, json, { at: 'catalogue_item' });
  const { id, kind } = line;
  const parsed = parse(SHAPES[kind], given, { at: 'catalogue_item.content' });
  const { created_at, updated_at } = parsed;
  if (!created_at || !updated_at) throw invalidField('catalogue_item.content', 'needs created_at and updated_at');

  const { version, values } = parsed as Partial<Partner & Preference>;
  const fixed = JSON.parse(
    JSON.stringify({ id, organization_id, created_at, updated_at, version, values }),
  ) as typeof parsed;
  const content = editItem(kind, fixed, parsed, updated_at);
  const lacksName = line.is_deleted
    ? !line.names.some(({ name }) => name === id)
    : !namesOf(kind, content).every((name) => holdsName(line, name));
  if (lacksName) throw invalidField('catalogue_item.names', 'must hold its id and its namespaces');
  return { ...line, organization_id, content };
}

export function readVersion(json: unknown): PurposeVersion {
  const version = parse(PurposeVersion, json, { at: 'purpose_version' });
  if (hashOf(version) !== version.hash) throw invalidField('purpose_version.hash', 'is not the hash of its texts');
  return version;
}
