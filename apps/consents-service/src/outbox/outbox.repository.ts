import type { OutgoingChange } from '@assent/bus';
import { RETURNED_ROWS, type Statement, asLines } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { NewOutboxRow, OutboxRow, RelayStateRow } from './outbox.entity';

export const RELAY_BATCH = 1000;
const RELAY_BATCH_BYTES = 8 * 1024 * 1024;
const SWEEP_CHUNK = 10_000;

export type RelayState = Omit<RelayStateRow, 'id'>;

@Injectable()
export class OutboxRepository {
  /** Set by this process's relay, if it has one, to hear of new rows sooner than by polling. */
  onCommitted?: () => void;

  constructor(private readonly database: DataSource) {}

  insertions(rows: NewOutboxRow[]): Statement[] {
    if (rows.length === 0) return [];
    const { columns, select, parameters } = asLines(rows);
    return [
      [`INSERT INTO consents.outbox (${columns}) ${select} RETURNING id, octet_length(payload)`, ...parameters],
      [`INSERT INTO consents.outbox_queue SELECT *, false FROM ${RETURNED_ROWS}`],
    ];
  }

  /**
   * Gives `undefined` while another replica is relaying. The transaction does not wait for the disk: if its commit is
   * lost, rows are published twice, which subscribers must allow for anyway.
   */
  async lockRelay(transaction: EntityManager): Promise<RelayState | undefined> {
    const [state] = await transaction.query<RelayState[]>(
      `SELECT generation, sequence::float8, requeue_after, set_config('synchronous_commit', 'off', true)
       FROM consents.relay_state FOR UPDATE SKIP LOCKED`,
    );
    return state;
  }

  async saveRelay(transaction: EntityManager, { generation, sequence, requeue_after }: RelayState): Promise<void> {
    await transaction.query('UPDATE consents.relay_state SET generation = $1, sequence = $2, requeue_after = $3', [
      generation,
      sequence,
      requeue_after,
    ]);
  }

  /** Claimed by state, not by `id >`: a row with a lower ID may commit later than one with a higher. */
  async claimPending(transaction: EntityManager): Promise<OutgoingChange[]> {
    const rows = await transaction.query<OutboxRow[]>(
      `WITH claimed AS (
         DELETE FROM consents.outbox_queue WHERE id = ANY(ARRAY(
           SELECT id FROM (
             SELECT id, sum(bytes) OVER (ORDER BY id) AS bytes FROM consents.outbox_queue ORDER BY id LIMIT ${RELAY_BATCH}
           ) oldest WHERE bytes <= ${RELAY_BATCH_BYTES}
         )) RETURNING id, is_repeat
       ), late AS (
         UPDATE consents.outbox SET published_late_at = now()
         WHERE id = ANY(ARRAY(SELECT id FROM claimed WHERE NOT is_repeat)) AND occurred_at < now() - interval '1 minute'
       )
       SELECT id::float8, change_id, type, organization_id, user_key, regulation, request_id, payload, occurred_at
       FROM consents.outbox WHERE id = ANY(ARRAY(SELECT id FROM claimed))`,
    );
    return rows
      .sort((a, b) => a.id - b.id)
      .map((row) => ({
        changeId: row.change_id,
        type: row.type,
        organizationId: row.organization_id,
        userKey: row.user_key,
        sequence: row.id,
        regulation: row.regulation,
        occurredAt: row.occurred_at.toISOString(),
        requestId: row.request_id,
        payload: row.payload,
      }));
  }

  /** Queues one chunk of rows again. Gives the last one's ID, or `null` when there were none left. */
  async requeue(transaction: EntityManager, afterId: string): Promise<string | null> {
    const [{ last }] = await transaction.query<[{ last: string | null }]>(
      `WITH chunk AS (SELECT id, octet_length(payload) FROM consents.outbox WHERE id > $1 ORDER BY id LIMIT ${SWEEP_CHUNK}),
         queued AS (INSERT INTO consents.outbox_queue SELECT *, true FROM chunk ON CONFLICT DO NOTHING)
       SELECT CASE WHEN count(*) = ${SWEEP_CHUNK} THEN max(id) END AS last FROM chunk`,
      [afterId],
    );
    return last;
  }

  /** Deletes one chunk of rows that have outlived the retention, and says whether there may be more. */
  async deleteExpired(retentionMs: number): Promise<boolean> {
    const [, count] = await this.database.query<[unknown, number]>(
      `DELETE FROM consents.outbox
       WHERE id = ANY(ARRAY(SELECT id FROM consents.outbox ORDER BY id LIMIT ${SWEEP_CHUNK}))
         AND coalesce(published_late_at, occurred_at) < now() - $1 * interval '1 millisecond'
         AND NOT EXISTS (SELECT FROM consents.outbox_queue WHERE id = outbox.id)`,
      [retentionMs],
    );
    return count > SWEEP_CHUNK / 2;
  }

  async oldestPendingSeconds(): Promise<number> {
    const [oldest] = await this.database.query<{ seconds: number }[]>(
      `SELECT extract(epoch FROM now() - occurred_at)::float8 AS seconds
       FROM consents.outbox WHERE id = (SELECT min(id) FROM consents.outbox_queue)`,
    );
    return Math.max(0, oldest?.seconds ?? 0);
  }
}
