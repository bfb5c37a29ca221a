import type { Erasure } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { StoredChange } from '../packing/body';
import { UNKNOWN_USER, shortHash, userHashOf } from '../packing/user-hash';
import { changeIn } from './remains';

/** For each key in one round, so that a user with very many deliveries does not keep the other erasures waiting. */
const PER_KEY = 500;
/** Older rows are read whole, and each may have a megabyte. */
const READ_AT_ONCE = 25;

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

    while (unknown.length > 0) await this.addUserHashes(unknown.splice(0, READ_AT_ONCE));
    if (theirs.length > 0) await this.updateFree(`erasure = coalesce(erasure, 'due')`, theirs);
    return new Set(found.map(({ erasure_sequence }) => erasure_sequence));
  }

  async deleteSetAside(erasures: Erasure[]): Promise<void> {
    const userKeys = erasures.flatMap((erasure) => erasure.userKeys);
    await this.database.query('DELETE FROM webhooks.set_aside WHERE user_key = ANY($1)', [userKeys]);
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
       ) delivery`,
      [JSON.stringify(given)],
    );
  }

  private async addUserHashes(ids: string[]): Promise<void> {
    const rows = await this.database.query<(StoredChange & { id: string })[]>(
      'SELECT id, body, payload FROM webhooks.deliveries WHERE id = ANY($1)',
      [ids],
    );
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
