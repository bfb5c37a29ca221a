import { readChunk } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { OutboxHeldRow, RelayStateRow } from './outbox.entity';
import { PAYLOAD_BYTES, SWEEP_CHUNK } from './outbox.repository';

export const RELAY_BATCH = 1000;
const RELAY_BATCH_BYTES = 4 * 1024 * 1024;

export type RelayState = Omit<RelayStateRow, 'id'>;

export interface HeldChange {
  sequence: string;
  type: string;
  organization_id: string;
  occurred_at: Date;
  bytes: number;
  reason: string;
}

/** Which of the outbox's changes are still to be published, and which are held back. */
@Injectable()
export class RelayRepository {
  constructor(private readonly database: DataSource) {}

  /**
   * Gives `undefined` while another replica is relaying. The transaction does not wait for the disk: if its commit is
   * lost, rows are published twice, which subscribers must allow for anyway.
   */
  async lock(transaction: EntityManager): Promise<(RelayState & { holds: boolean }) | undefined> {
    const [state] = await transaction.query<(RelayState & { holds: boolean })[]>(
      `SELECT generation, sequence, requeued_through, EXISTS (SELECT FROM consents.outbox_held) AS holds,
         set_config('synchronous_commit', 'off', true), set_config('enable_seqscan', 'off', true)
       FROM consents.relay_state FOR UPDATE SKIP LOCKED`,
    );
    return state && { ...state, sequence: Number(state.sequence) };
  }

  /** Records how far the relay has got, and takes what it has published out of the queue. */
  async save(transaction: EntityManager, state: RelayState, publishedIds: number[] = []): Promise<void> {
    await transaction.query(
      `WITH done AS (DELETE FROM consents.outbox_queue WHERE id = ANY($4::bigint[]) RETURNING id, is_repeat),
         late AS (
           UPDATE consents.outbox SET published_late_at = now()
           WHERE id = ANY(ARRAY(SELECT id FROM done WHERE NOT is_repeat)) AND occurred_at < now() - interval '1 minute'
         )
       UPDATE consents.relay_state SET generation = $1, sequence = $2, requeued_through = $3`,
      [state.generation, state.sequence, state.requeued_through, publishedIds],
    );
  }

  /** The oldest, and one at least however large. By state, not by `id >`: a lower ID may commit after a higher. */
  async pending(transaction: EntityManager): Promise<{ sequences: number[]; isBehind: boolean }> {
    const { rows, hasMore } = await readChunk<{ id: string }>(transaction, {
      after: () => ['SELECT id, bytes FROM consents.outbox_queue'],
      order: 'id',
      bytes: 'bytes',
      rows: RELAY_BATCH,
      mostBytes: RELAY_BATCH_BYTES,
    });
    return { sequences: rows.map(({ id }) => Number(id)), isBehind: hasMore };
  }

  /** Queues one chunk of rows again. Gives the last one's ID, or `null` when there were none left. */
  async requeue(transaction: EntityManager, afterId: string): Promise<string | null> {
    const [{ last }] = await transaction.query<[{ last: string | null }]>(
      `WITH chunk AS (SELECT id, ${PAYLOAD_BYTES} FROM consents.outbox WHERE id > $1 ORDER BY id LIMIT ${SWEEP_CHUNK}),
         queued AS (
           INSERT INTO consents.outbox_queue SELECT *, true FROM chunk
           WHERE NOT EXISTS (SELECT FROM consents.outbox_held WHERE id = chunk.id) ON CONFLICT DO NOTHING
         )
       SELECT CASE WHEN count(*) = ${SWEEP_CHUNK} THEN max(id) END AS last FROM chunk`,
      [afterId],
    );
    return last;
  }

  /** For each of these user keys that is held up, the first change that is held. */
  async heldFrom(transaction: EntityManager, keys: string[]): Promise<Map<string, number>> {
    const rows = await transaction.query<{ key: string; id: string }[]>(
      'SELECT key, min(id) AS id FROM consents.outbox_held, unnest(keys) key WHERE key = ANY($1) GROUP BY key',
      [keys],
    );
    return new Map(rows.map(({ key, id }) => [key, Number(id)]));
  }

  async hold(transaction: EntityManager, rows: Pick<OutboxHeldRow, 'id' | 'reason'>[]): Promise<void> {
    await transaction.query(
      `WITH given AS (SELECT * FROM json_populate_recordset(NULL::consents.outbox_held, $1)),
         moved AS (DELETE FROM consents.outbox_queue WHERE id = ANY(ARRAY(SELECT id FROM given)) RETURNING id, bytes)
       INSERT INTO consents.outbox_held
       SELECT id, moved.bytes, array_prepend(user_key, string_to_array(related_keys, ',')), reason
       FROM moved JOIN given USING (id) JOIN consents.outbox USING (id)
       ON CONFLICT DO NOTHING`,
      [JSON.stringify(rows)],
    );
  }

  /** Gives another try to what might go now. What is still too large stays, and so does what waits behind it. */
  async release(transaction: EntityManager, maxBytes: number): Promise<void> {
    await transaction.query(
      `WITH stuck AS (
         SELECT keys[1] AS key, min(id) AS first FROM consents.outbox_held WHERE bytes > $1::bigint GROUP BY 1
       ), released AS (
         DELETE FROM consents.outbox_held
         WHERE NOT EXISTS (SELECT FROM stuck WHERE key = keys[1] AND first <= id) RETURNING id, bytes
       )
       INSERT INTO consents.outbox_queue SELECT *, false FROM released ON CONFLICT DO NOTHING`,
      [maxBytes],
    );
  }

  async backlog(): Promise<{ oldestSeconds: number; held: number }> {
    const [{ seconds, held }] = await this.database.query<[{ seconds: string | null; held: number }]>(
      `SELECT (SELECT count(*)::int FROM consents.outbox_held) AS held, (
         SELECT extract(epoch FROM now() - occurred_at) FROM consents.outbox
         WHERE id = (SELECT min(id) FROM consents.outbox_queue)
       ) AS seconds`,
    );
    return { oldestSeconds: Math.max(0, Number(seconds)), held };
  }

  /** Those that the stream refused, without the changes that only wait behind them. */
  refused(limit: number): Promise<HeldChange[]> {
    return this.database.query(
      `SELECT id AS sequence, type, organization_id, occurred_at, held.bytes, reason
       FROM consents.outbox_held held JOIN consents.outbox USING (id) WHERE reason IS NOT NULL ORDER BY id LIMIT $1`,
      [limit],
    );
  }

  /** They stay in the outbox for the dispatcher, and expire as if they had been published now. */
  async giveUp(sequences: string[]): Promise<void> {
    await this.database.query(
      `WITH dropped AS (DELETE FROM consents.outbox_held WHERE id = ANY($1) RETURNING id)
       UPDATE consents.outbox SET published_late_at = now() WHERE id = ANY(ARRAY(SELECT id FROM dropped))`,
      [sequences],
    );
  }
}
