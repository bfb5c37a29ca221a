import { limitOf } from '@assent/database';
import { Any, type EntityManager, Not } from 'typeorm';
import { CountProgressRow, StandingCountRow, UncountedUserRow } from './statistics.entity';
import { ruleOf } from './tally.rules';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { catalogueAt } from '../catalogue/catalogue-cache';

export interface Behind {
  id: string;
  /** How long its oldest uncounted write has waited. */
  waited_ms: number | null;
  /** All its users are being counted again, or grants have lapsed. */
  has_other_work: boolean;
}

export interface Backlog {
  catalogue?: Catalogue;
  refs: string[];
  hasMore: boolean;
}

export interface Wanted {
  limit: number;
  now: Date;
  /** The users who are set aside. */
  resting: string[];
}

interface Progress {
  is_new: boolean;
  revision: string | null;
  counted_revision: string | null;
  recount_after: string | null;
}

const WITH_PROGRESS =
  'consents.organizations LEFT JOIN consents.count_progress progress ON progress.organization_id = id';

/** Some of the organizations whose counts lack something. They are drawn by lot, so that none waits for ever. */
export function organizationsBehind(manager: EntityManager, { limit, now, resting }: Wanted): Promise<Behind[]> {
  return manager.query(
    `SELECT * FROM (
       SELECT id,
         (SELECT date_part('epoch', now() - min(queued_at)) * 1000 FROM consents.uncounted_users
          WHERE organization_id = id AND user_ref <> ALL($3::uuid[])) AS waited_ms,
         progress.organization_id IS NULL OR recount_after IS NOT NULL
           OR progress.catalogue_revision IS DISTINCT FROM organizations.catalogue_revision
           OR coalesce((SELECT min(lapses_at) FROM consents.user_tallies
             WHERE organization_id = id AND user_ref <> ALL($3)) <= $1, false) AS has_other_work
       FROM ${WITH_PROGRESS} OFFSET 0
     ) organizations WHERE waited_ms IS NOT NULL OR has_other_work ORDER BY random() LIMIT $2`,
    [now, limit, resting],
  );
}

/**
 * Takes the users to count next: up to `limit` each of those who were written, whose grants have lapsed, and who are
 * next in a recount. The transaction then has the organization's counts to itself. No write ever asks for that lock.
 */
export async function takeBacklog(transaction: EntityManager, id: string, wanted: Wanted): Promise<Backlog> {
  const { limit, now, resting } = wanted;
  await transaction.query(`SELECT pg_advisory_xact_lock(hashtext('assent.counts'), hashtext($1))`, [id]);
  const [progress] = await transaction.query<Progress[]>(
    `SELECT progress.organization_id IS NULL AS is_new, organizations.catalogue_revision AS revision,
       progress.catalogue_revision AS counted_revision, recount_after
     FROM ${WITH_PROGRESS} WHERE id = $1`,
    [id],
  );
  if (!progress) return { refs: [], hasMore: false };
  const { is_new, revision, counted_revision } = progress;
  const catalogue = revision ? await catalogueAt(transaction, id, revision) : undefined;
  const isRevised = revision !== counted_revision;
  const after = is_new || (isRevised && (await adoptRules(transaction, id, catalogue))) ? '0' : progress.recount_after;

  const rows = await transaction.query<{ kind: string; ref: string; position: string }[]>(
    `WITH written AS (
       DELETE FROM consents.uncounted_users WHERE ctid = ANY(ARRAY(
         SELECT ctid FROM consents.uncounted_users WHERE organization_id = $1 AND user_ref <> ALL($5::uuid[])
         ORDER BY queued_at ${limitOf('$2')}
       )) RETURNING user_ref
     )
     SELECT 'written' AS kind, user_ref AS ref, NULL::bigint AS position FROM written
     UNION ALL (SELECT 'lapsed', user_ref, NULL FROM consents.user_tallies
       WHERE organization_id = $1 AND lapses_at <= $3 AND user_ref <> ALL($5) ORDER BY lapses_at ${limitOf('$2')})
     UNION ALL (SELECT 'recounted', ref, position FROM consents.users
       WHERE organization_id = $1 AND position > $4 AND position > 0 ORDER BY position ${limitOf('$2')})`,
    [id, limit, now, after, resting],
  );
  const lastOfFull = (kind: string): (typeof rows)[number] | undefined =>
    rows.filter((row) => row.kind === kind)[limit - 1];
  if (after !== null || isRevised) {
    const recount_after = lastOfFull('recounted')?.position ?? null;
    await transaction.upsert(CountProgressRow, { organization_id: id, catalogue_revision: revision, recount_after }, [
      'organization_id',
    ]);
  }
  const refs = [...new Set(rows.map(({ ref }) => ref))];
  return { catalogue, refs, hasMore: ['written', 'lapsed', 'recounted'].some(lastOfFull) };
}

/** For a user who was taken, and not counted. */
export async function putBack(transaction: EntityManager, organization_id: string, user_ref: string): Promise<void> {
  await transaction.insert(UncountedUserRow, { organization_id, user_ref, queued_at: new Date() });
}

export async function anyIsWaiting(manager: EntityManager, organization_id: string, refs: string[]): Promise<boolean> {
  return refs.length > 0 && manager.existsBy(UncountedUserRow, { organization_id, user_ref: Any(refs) });
}

/** Gives whether the catalogue now has another rule for a purpose that somebody has chosen. */
async function adoptRules(transaction: EntityManager, id: string, catalogue: Catalogue | undefined): Promise<boolean> {
  // Purposes that the catalogue never had are without number, and have no rule.
  const counted = await transaction
    .createQueryBuilder(StandingCountRow, 'count')
    .select(['purpose', 'rule'])
    .distinct()
    .where([
      { organization_id: id, rule: Not('') },
      { organization_id: id, purpose: Any(catalogue?.purposes.all ?? []) },
    ])
    .getRawMany<{ purpose: string; rule: string }>();
  const changed = counted
    .filter(({ purpose, rule }) => rule !== ruleOf(purpose, catalogue))
    .map(({ purpose }) => purpose);
  if (changed.length === 0) return false;
  await transaction.query(
    `UPDATE consents.standing_counts SET rule = given.rule FROM unnest($2::text[], $3::text[]) given (purpose, rule)
     WHERE organization_id = $1 AND standing_counts.purpose = given.purpose`,
    [id, changed, changed.map((purpose) => ruleOf(purpose, catalogue))],
  );
  return true;
}
