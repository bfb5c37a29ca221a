import type { ChangeEnvelope, OutboxHorizon } from '@assent/contracts';
import { RETURNED_ROWS, type Statement, insertInto, isoText, limitOf } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { untilPresentHoldersEnd } from '../database/open-transactions';
import type { NewOutboxRow } from './outbox.entity';

export const SWEEP_CHUNK = 10_000;
/** Rows of older releases have no `bytes`, and are not packed. */
export const PAYLOAD_BYTES = 'coalesce(bytes, octet_length(payload))';

const PAGE = { rows: 2000, bytes: 512 * 1024 };

/** As much of a row as subscribers get. */
const SENT_COLUMNS = `id, change_id, type, organization_id, user_key, related_keys, regulation, request_id, trace, facts,
  payload, ${isoText('occurred_at')}`;

export type OutboxResult = Omit<NewOutboxRow, 'bytes'> & Record<'id' | 'change_id' | 'occurred_at', string>;

export function envelopeOf(row: OutboxResult): ChangeEnvelope {
  return {
    changeId: row.change_id,
    type: row.type,
    organizationId: row.organization_id,
    userKey: row.user_key,
    relatedKeys: row.related_keys?.split(','),
    sequence: Number(row.id),
    regulation: row.regulation,
    occurredAt: row.occurred_at,
    requestId: row.request_id,
    trace: row.trace ?? undefined,
  };
}

export interface Announced {
  row: Omit<NewOutboxRow, 'payload'>;
  payload: string;
}

export function insertChanges(changes: Announced[]): Statement[] {
  const [rows, payloads] = [changes.map(({ row }) => row), changes.map(({ payload }) => payload)];
  const insert = insertInto('consents.outbox', rows, {
    long: { payload: ['text', payloads] },
    ending: 'RETURNING id, bytes',
  });
  return insert ? [insert, [`INSERT INTO consents.outbox_queue SELECT *, false FROM ${RETURNED_ROWS}`]] : [];
}

/** The record of all recent changes. `RelayRepository` has the queue of those that are still to be published. */
@Injectable()
export class OutboxRepository {
  /** Set by this process's relay, if it has one, to hear of new rows sooner than by polling. */
  onCommitted?: () => void;

  constructor(private readonly database: DataSource) {}

  async horizon(): Promise<OutboxHorizon> {
    const settledThrough = await this.settledThrough();
    const [row] = await this.database.query<[Record<string, string | null>]>(
      `WITH first AS (
         SELECT least((SELECT min(id) FROM consents.outbox_queue), (SELECT min(id) FROM consents.outbox_held)) AS id
       )
       SELECT relay.generation, relay.sequence, relay.requeued_through, first.id AS waiting, expiry.through AS expired,
         (SELECT extract(epoch FROM now() - occurred_at) * 1000 FROM consents.outbox WHERE id = first.id) AS waiting_ms
       FROM consents.relay_state relay, consents.outbox_expiry expiry, first`,
    );
    // While the outbox is being queued again, the stream of this generation has none of it.
    const published = row.requeued_through === null ? Number(row.waiting ?? Infinity) - 1 : 0;
    return {
      settledThrough,
      publishedThrough: Math.min(settledThrough, published),
      stream: { generation: row.generation ?? '', sequence: Number(row.sequence) },
      waitingMs: Math.max(0, Number(row.waiting_ms)),
      expiredThrough: Number(row.expired),
    };
  }

  find(manager: EntityManager, sequences: number[]): Promise<OutboxResult[]> {
    return manager.query(`SELECT ${SENT_COLUMNS} FROM consents.outbox WHERE id = ANY($1::bigint[]) ORDER BY id`, [
      sequences,
    ]);
  }

  /** Looks at a bounded number of rows, however few of them are wanted. */
  async page(
    after: number,
    through: number,
    organizationIds: string[],
  ): Promise<{ rows: OutboxResult[]; reached: number }> {
    const seen = await this.database.query<{ id: string; bytes: number | null }[]>(
      `SELECT id, CASE WHEN organization_id = ANY($3) THEN ${PAYLOAD_BYTES} END AS bytes
       FROM consents.outbox WHERE id > $1 AND id <= $2 ORDER BY id ${limitOf(PAGE.rows)}`,
      [after, through, organizationIds],
    );
    let total = 0;
    const full = seen.findIndex(({ bytes }) => (total += bytes ?? 0) >= PAGE.bytes);
    const taken = full < 0 ? seen : seen.slice(0, full + 1);
    const ids = taken.filter(({ bytes }) => bytes !== null).map(({ id }) => Number(id));
    return {
      rows: await this.find(this.database.manager, ids),
      reached: full < 0 && seen.length < PAGE.rows ? through : Number(taken.at(-1)?.id),
    };
  }

  /** Deletes one chunk of published rows that have outlived the retention, and says whether there may be more. */
  async deleteExpired(retentionMs: number): Promise<boolean> {
    const [{ count }] = await this.database.query<[{ count: number }]>(
      `WITH expired AS (
         DELETE FROM consents.outbox
         WHERE id = ANY(ARRAY(
             SELECT id FROM consents.outbox
             WHERE NOT EXISTS (SELECT FROM consents.outbox_held WHERE id = outbox.id) ORDER BY id LIMIT ${SWEEP_CHUNK}
           ))
           AND coalesce(published_late_at, occurred_at) < now() - $1 * interval '1 millisecond'
           AND NOT EXISTS (SELECT FROM consents.outbox_queue WHERE id = outbox.id OFFSET 0)
         RETURNING id, occurred_at
       ), noted AS (
         UPDATE consents.outbox_expiry
         SET through = greatest(through, last.id), occurred_until = greatest(occurred_until, last.occurred_at)
         FROM (SELECT max(id) AS id, max(occurred_at) AS occurred_at FROM expired) last WHERE last.id IS NOT NULL
       ), forgotten AS (
         DELETE FROM consents.recovered_changes WHERE occurred_at <= (SELECT occurred_until FROM consents.outbox_expiry)
       )
       SELECT count(*)::int FROM expired`,
      [retentionMs],
    );
    return count > SWEEP_CHUNK / 2;
  }

  /**
   * IDs are not committed in their order. The highest one drawn is settled once the transactions that were writing
   * to the outbox at that moment have ended.
   */
  private async settledThrough(): Promise<number> {
    const [{ id }] = await this.database.query<[{ id: string | null }]>(
      `SELECT greatest((SELECT max(id) FROM consents.outbox), (SELECT max(sequence) FROM consents.erasures),
         (SELECT through FROM consents.outbox_expiry)) AS id`,
    );
    await untilPresentHoldersEnd(this.database, 'consents.outbox', 'RowExclusiveLock');
    return Number(id);
  }
}
