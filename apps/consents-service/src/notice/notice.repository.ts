import { DEFAULT_NOTICE, type ItemKind, type NoticeSettings } from '@assent/contracts';
import { invalidField, notFound } from '@assent/errors';
import type { EntityManager } from 'typeorm';
import { OrganizationRow } from '../organizations/organization.entity';
import type { Listed } from './content.rules';
import { NoticeRow } from './notice.entity';

/** Of the purposes, and again of the vendors, in all languages. */
const MAX_LISTED_BYTES = 4 * 1024 * 1024;

/** The items that have or had one of the names. Past the limit they come without content. */
const READ_LISTED = `
  SELECT id, names, CASE WHEN sum(bytes) OVER (ORDER BY id) <= ${MAX_LISTED_BYTES} THEN content - 'metadata' END AS content,
    (SELECT max(version) FROM consents.purpose_versions
     WHERE organization_id = $1 AND $2 = 'purpose' AND purpose_id = items.id AND requires_new_consent) AS valid_from
  FROM consents.catalogue_items items
  WHERE organization_id = $1 AND kind = $2 AND NOT is_deleted
    AND EXISTS (SELECT FROM jsonb_array_elements(names) tenure WHERE tenure->>'name' = ANY($3))`;

export async function organizationWithKey(manager: EntityManager, publicKey: string): Promise<string> {
  const row = await manager.findOne(OrganizationRow, { select: { id: true }, where: { public_key: publicKey } });
  if (!row) throw notFound('Public key');
  return row.id;
}

export async function readNotice(manager: EntityManager, organization_id: string): Promise<NoticeSettings> {
  const row = await manager.findOneBy(NoticeRow, { organization_id });
  return { organization_id, ...DEFAULT_NOTICE, ...row?.settings };
}

/** Held until the commit, so that of two changes neither is lost. */
export async function lockNotice(transaction: EntityManager, organizationId: string): Promise<void> {
  await transaction.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [`assent.notice.${organizationId}`]);
}

export async function saveNotice(
  transaction: EntityManager,
  { organization_id, ...settings }: NoticeSettings,
): Promise<void> {
  await transaction.upsert<object>(NoticeRow, { organization_id, settings }, ['organization_id']);
}

export async function readListed<Item>(
  manager: EntityManager,
  organizationId: string,
  kind: ItemKind,
  names: string[],
): Promise<Listed<Item>[]> {
  const rows = names.length > 0 ? await manager.query<Listed<Item>[]>(READ_LISTED, [organizationId, kind, names]) : [];
  if (rows.some(({ content }) => !content))
    throw invalidField(kind === 'purpose' ? 'purposes_id' : 'vendors_id', 'must name at most 4 MB of the catalogue');
  return rows;
}
