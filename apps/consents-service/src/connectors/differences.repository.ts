import {
  type ConnectorContact,
  type ContactProgress,
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  INWARD_KINDS,
  PRIORITY,
  type ReplyOf,
  type RequestOf,
} from '@assent/contracts';
import { cursorPage, isUuid, limitOf, readCursor } from '@assent/database';
import { notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { ContactRow, WatchRow } from './connector.entity';
import { ContactsRepository, HAS_LINKS, HAS_USER, IS_GIVEN, comesDue, keyed } from './contacts.repository';
import { Watcher } from './watcher';

const STRETCH = 2000;
const MAX_PAGE_SIZE = 200;
const IN_STRETCH = 'connector_id = $1 AND key > $2 AND key <= $3';

type Stretch = ReplyOf<'assent.contacts.sweep'>;

/** What the page saw counts only where the connector has learnt nothing later. */
const SIGHT = `
  UPDATE consents.contacts SET address = given.address, seen_ms = $4, difference = given.difference, is_mended = false,
    problem = CASE WHEN given.difference IS NOT NULL THEN problem END,
    is_refused = is_refused AND (given.difference IS NOT NULL OR contacts.difference IS NULL),
    joined_ms = CASE WHEN "joinedMs" > greatest(joined_ms, removed_ms, left_ms, 0) THEN "joinedMs" ELSE joined_ms END,
    left_ms = CASE WHEN "leftMs" > greatest(joined_ms, left_ms, 0) THEN "leftMs" ELSE left_ms END
  FROM json_to_recordset($3) given (key text, address text, difference text, "joinedMs" bigint, "leftMs" bigint)
  WHERE ${IS_GIVEN}`;

/** Someone who was subscribed while the comparison ran may be on a page that it had read by then. */
const IS_MISSING = `(standing = 'granted' AND coalesce(joined_ms, 0) < $4)`;

const SWEEP = `
  WITH swept AS (
    UPDATE consents.contacts SET is_mended = false,
      difference = CASE WHEN ${IS_MISSING} THEN 'missing' WHEN is_refused AND is_erased THEN 'erased' END
    WHERE ${IN_STRETCH} AND seen_ms IS DISTINCT FROM $4 AND (${IS_MISSING} OR difference IS NOT NULL) RETURNING difference
  ) SELECT count(*)::int FROM swept WHERE difference = 'missing'`;

const FORGET = `
  DELETE FROM consents.contacts WHERE ${IN_STRETCH} AND seen_ms IS DISTINCT FROM $4 AND due_at IS NULL
    AND user_id IS NULL AND difference IS NULL AND coalesce(attempted_ms, 0) < $4 AND NOT ${HAS_USER}`;

/**
 * The tool has just answered, so retries need wait no longer. A subscription that it has refused is not asked for again
 * until the person grants again.
 */
const MEND = `
  WITH mended AS (
    UPDATE consents.contacts SET ${comesDue(
      `CASE WHEN coalesce(difference, 'missing') IN ('missing', 'granted_since') THEN ${PRIORITY.grant} ELSE ${PRIORITY.repair} END`,
    )}
    WHERE ${IN_STRETCH} AND (due_at > now() OR difference = ANY($4) AND NOT is_mended OR NOT $5 AND (
      CASE WHEN standing = 'granted' THEN NOT is_refused AND (difference IS NOT NULL AND NOT is_mended OR NOT ${HAS_LINKS})
      ELSE difference <> 'no_consent' AND NOT is_mended END
    )) RETURNING 1
  ) SELECT count(*)::int FROM mended`;

const PROGRESS = `
  SELECT is_ready AS "isReady", due + news AS waiting, untried + news AS untried, "waitingSince", refused, unmended
  FROM consents.connector_watches,
    (SELECT count(*)::int AS news FROM consents.contact_news WHERE connector_id = $1) news,
    (SELECT count(*)::int AS due, count(*) FILTER (WHERE failures = 0)::int AS untried, min(waiting_since) AS "waitingSince"
     FROM consents.contacts WHERE connector_id = $1 AND due_at IS NOT NULL) due,
    (SELECT count(*) FILTER (WHERE is_refused)::int AS refused, count(*)::int AS unmended
     FROM consents.contacts WHERE connector_id = $1 AND difference <> 'no_consent' AND NOT is_mended) differing
  WHERE id = $1`;

function present(row: ContactRow): ConnectorContact {
  const { address, standing, difference, problem } = row;
  return {
    address,
    organization_user_id: row.user_id,
    standing,
    difference,
    mended: row.is_mended,
    problem,
    last_attempt: row.attempt,
    next_attempt_at: row.due_at?.toISOString() ?? null,
  };
}

/** What comparisons find. It is kept on the contacts, so a list of any length needs no memory, and erasure reaches it. */
@Injectable()
export class DifferencesRepository {
  constructor(
    private readonly database: DataSource,
    private readonly watcher: Watcher,
    private readonly contacts: ContactsRepository,
  ) {}

  sight({ connectorId, runMs, sightings }: RequestOf<'assent.contacts.sight'>): Promise<void> {
    return this.watcher.locked(connectorId, async (transaction, watch) => {
      await this.contacts.add(transaction, watch, sightings);
      await transaction.query(SIGHT, [watch.id, ...keyed(sightings), runMs]);
    });
  }

  sweep({ connectorId, after, runMs }: RequestOf<'assent.contacts.sweep'>): Promise<Stretch> {
    return this.inStretch(connectorId, after, async (transaction, range) => {
      const counted = await transaction.query<[{ count: number }]>(SWEEP, [...range, runMs]);
      await transaction.query(FORGET, [...range, runMs]);
      return counted;
    });
  }

  mend({ connectorId, after, isInwardOnly }: RequestOf<'assent.contacts.mend'>): Promise<Stretch> {
    return this.inStretch(connectorId, after, (transaction, range) =>
      transaction.query(MEND, [...range, INWARD_KINDS, isInwardOnly]),
    );
  }

  async progress(connectorId: string): Promise<ContactProgress> {
    const [progress] = await this.database.query<ContactProgress[]>(PROGRESS, [connectorId]);
    if (!progress) throw notFound('Connector');
    return progress;
  }

  async list(request: RequestOf<'assent.contacts.list'>): Promise<CursorPage<ConnectorContact>> {
    const { organizationId: organization_id, connectorId: id, view, query } = request;
    const { manager } = this.database;
    if (!isUuid(id) || !(await manager.existsBy(WatchRow, { id, organization_id }))) throw notFound('Connector');

    const limit = Math.min(query.$limit ?? DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);
    const [atMs, position = 0] = readCursor(query.$cursor, 2) ?? [Number.MAX_SAFE_INTEGER];
    const rows = manager
      .createQueryBuilder(ContactRow, 'contact')
      .where({ connector_id: id })
      .limit(limit + 1);
    if (view === 'log')
      rows
        .andWhere('attempted_ms IS NOT NULL AND (attempted_ms, position) < (:atMs, :position)', { atMs, position })
        .orderBy({ attempted_ms: 'DESC', position: 'DESC' });
    else rows.andWhere('difference IS NOT NULL AND position > :position', { position }).orderBy('position');
    if (query.mended !== undefined) rows.andWhere({ is_mended: query.mended });
    return cursorPage(await rows.getMany(), {
      limit,
      present,
      sortKey: (row) => [row.attempted_ms ?? 0, row.position],
    });
  }

  private inStretch(
    connectorId: string,
    after: string,
    work: (transaction: EntityManager, range: string[]) => Promise<[{ count: number }]>,
  ): Promise<Stretch> {
    return this.watcher.upToDate(connectorId, async (transaction) => {
      const [{ last }] = await transaction.query<[{ last: string | null }]>(
        `SELECT max(key) AS last FROM (
           SELECT key FROM consents.contacts WHERE connector_id = $1 AND key > $2 ORDER BY key ${limitOf(STRETCH)}
         ) stretch`,
        [connectorId, after],
      );
      const [{ count }] = last === null ? [{ count: 0 }] : await work(transaction, [connectorId, after, last]);
      return { after: last, count };
    });
  }
}
