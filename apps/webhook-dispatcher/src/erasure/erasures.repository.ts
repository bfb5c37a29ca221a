import type { Erasure } from '@assent/contracts';
import { readChunk } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { openLanes } from '../lanes/lane-sql';
import type { StoredChange } from '../packing/body.rules';
import { UNKNOWN_USER, shortHash, userHashOf } from '../packing/user-hash.rules';
import { type Ended, changeIn, remainsOf } from './remains.rules';

/** For each key in one round, so that a user with very many deliveries does not keep the other erasures waiting. */
const PER_KEY = 500;
const PER_ROUND = 20_000;

const TO_WIPE = `erasure = 'due' AND status <> 'pending'`;
/** Only of these does a part of the change remain. */
const IS_KEPT = `type = 'user.deleted' AND status = 'dead'`;
/** Waiting for a paused webhook since before `$1`. */
const IS_OVERDUE = `erasure = 'due' AND status = 'pending' AND created_at < $1
  AND (SELECT paused FROM webhooks.webhooks WHERE id = webhook_id)`;
const CHANGE_BYTES = 'coalesce(octet_length(body), 0) + octet_length(payload)';

interface Found {
  id: string;
  erasure_sequence: number;
  user_hash: number | null;
}

@Injectable()
export class ErasuresRepository {
  constructor(private readonly database: DataSource) {}

  /** Marks some of these users' deliveries for the wiper. Gives the sequences of the erasures that may have more. */
  async mark(erasures: Erasure[]): Promise<Set<number>> {
    const found = await this.find(erasures);
    const idsOf = (rows: Found[]): string[] => rows.map(({ id }) => id);
    const unknown = idsOf(found.filter(({ user_hash }) => user_hash === null));
    const theirs = idsOf(found.filter(({ user_hash }) => user_hash !== null));

    if (unknown.length > 0) await this.addUserHashes(unknown);
    if (theirs.length > 0) await this.updateFree(`erasure = coalesce(erasure, 'due')`, theirs);
    if (found.length === PER_ROUND) return new Set(erasures.map(({ sequence }) => sequence));
    return new Set(found.map(({ erasure_sequence }) => erasure_sequence));
  }

  /** As many marked deliveries that have ended as may be read at once. */
  async toWipe(except: string[]): Promise<{ ids: string[]; hasMore: boolean }> {
    const { rows, hasMore } = await readChunk<{ id: string }>(this.database.manager, {
      after: () => [
        `SELECT id, finished_at, octet_length(attempt_log) + octet_length(attempts::text)
           + CASE WHEN ${IS_KEPT} THEN ${CHANGE_BYTES} ELSE 0 END AS bytes
         FROM webhooks.deliveries WHERE ${TO_WIPE} AND id <> ALL($1)`,
        except,
      ],
      order: 'finished_at',
      bytes: 'bytes',
    });
    return { ids: rows.map(({ id }) => id), hasMore };
  }

  wipe(ids: string[]): Promise<void> {
    return this.database.transaction(async (transaction) => {
      const rows = await transaction.query<(Ended & { id: string })[]>(
        `SELECT id, type, status, attempts, attempt_log,
           CASE WHEN ${IS_KEPT} THEN body END AS body, CASE WHEN ${IS_KEPT} THEN payload END AS payload
         FROM webhooks.deliveries WHERE id = ANY($1) AND ${TO_WIPE} ORDER BY finished_at FOR UPDATE`,
        [ids],
      );
      const remains = rows.map(remainsOf);
      // Under `recover`, later deliveries may have been waiting behind one that is now purged.
      await transaction.query(
        `WITH wiped AS (
           UPDATE webhooks.deliveries delivery SET erasure = 'done', status = remains.status, body = remains.body,
             attempt_log = remains.attempt_log, payload = '', attempts = '[]', user_hash = NULL
           FROM unnest($1::uuid[], $2::text[], $3::text[], $4::bytea[]) AS remains (id, status, attempt_log, body)
           WHERE delivery.id = remains.id AND delivery.id = ANY($1) RETURNING user_key, webhook_id, delivery.status
         )
         ${openLanes(`wiped WHERE status = 'purged'`)}`,
        [
          rows.map(({ id }) => id),
          remains.map(({ status }) => status),
          remains.map(({ attempt_log }) => attempt_log),
          remains.map(({ body }) => body),
        ],
      );
    });
  }

  /**
   * Gives up on erased users' deliveries that have waited too long, and leaves them to the wiper. A `user.deleted` goes
   * on waiting with the IDs alone, since the receiver has yet to hear whom to erase. Gives whether there may be more.
   */
  async giveUp(before: Date): Promise<boolean> {
    const [, ended] = await this.database.query<[unknown, number]>(
      `UPDATE webhooks.deliveries SET status = 'dead', finished_at = now() WHERE id = ANY(ARRAY(
         SELECT id FROM webhooks.deliveries WHERE ${IS_OVERDUE} AND type <> 'user.deleted' LIMIT ${PER_KEY} FOR UPDATE SKIP LOCKED
       ))`,
      [before],
    );
    const { rows, hasMore } = await readChunk<Ended & { id: string }>(this.database.manager, {
      after: () => [
        `SELECT id, created_at, type, attempts, attempt_log, body, payload FROM webhooks.deliveries
         WHERE ${IS_OVERDUE} AND type = 'user.deleted'`,
        before,
      ],
      order: 'created_at',
      bytes: `${CHANGE_BYTES} + octet_length(attempt_log)`,
    });
    for (const row of rows) {
      const { body, attempt_log } = remainsOf({ ...row, status: 'dead' });
      await this.database.query(
        `UPDATE webhooks.deliveries SET erasure = 'done', body = $2, attempt_log = $3, payload = '', attempts = '[]'
         WHERE id = $1 AND status = 'pending'`,
        [row.id, body, attempt_log],
      );
    }
    return hasMore || ended === PER_KEY;
  }

  /** Other users may share a key, and the same person may have come back since: hence the hashes and the sequence. */
  private find(erasures: Erasure[]): Promise<Found[]> {
    const given = erasures.flatMap(({ sequence, organizationId, userKeys, userIdHashes }) => {
      const user_hashes = [UNKNOWN_USER, ...userIdHashes.map(shortHash)];
      return userKeys.map((user_key) => ({ sequence, organization_id: organizationId, user_key, user_hashes }));
    });
    return this.database.query(
      `SELECT delivery.id, delivery.user_hash, given.sequence::float8 AS erasure_sequence
       FROM json_to_recordset($1) AS given (sequence bigint, organization_id text, user_key text, user_hashes integer[]),
       LATERAL (
         SELECT id, user_hash FROM webhooks.deliveries
         WHERE hashtext(user_key) = hashtext(given.user_key) AND erasure IS NULL
           AND user_key || '' = given.user_key AND sequence + 0 < given.sequence
           AND (user_hash IS NULL OR user_hash = ANY(given.user_hashes))
           AND (status <> 'purged' OR body IS NOT NULL)
           AND (SELECT organization_id FROM webhooks.webhooks WHERE id = webhook_id) = given.organization_id
         ORDER BY user_hash LIMIT ${PER_KEY}
       ) delivery LIMIT ${PER_ROUND}`,
      [JSON.stringify(given)],
    );
  }

  /** For as many as may be read at once. The next round finds the others again. */
  private async addUserHashes(ids: string[]): Promise<void> {
    const { rows } = await readChunk<StoredChange & { id: string }>(this.database.manager, {
      after: () => ['SELECT id, body, payload FROM webhooks.deliveries WHERE id = ANY($1)', ids],
      order: 'id',
      bytes: CHANGE_BYTES,
    });
    await this.updateFree(
      'user_hash = ($2::integer[])[array_position($1::uuid[], id)]',
      rows.map(({ id }) => id),
      rows.map((row) => userHashOf(changeIn(row))),
    );
  }

  /** Passes over rows that are being written, rather than deadlock with a courier. The next round finds them again. */
  private async updateFree(change: string, ...parameters: unknown[][]): Promise<void> {
    await this.database.query(
      `UPDATE webhooks.deliveries SET ${change} WHERE id = ANY(ARRAY(
         SELECT id FROM webhooks.deliveries WHERE id = ANY($1::uuid[]) FOR UPDATE SKIP LOCKED
       ))`,
      parameters,
    );
  }
}
