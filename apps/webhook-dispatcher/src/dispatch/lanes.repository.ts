import { Batcher } from '@assent/batching';
import type { Attempt, DeliveryStatus } from '@assent/contracts';
import { queryPrepared } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { DeliveryRow, LaneRow } from '../deliveries/delivery.entity';

/** After this many, a lane goes to the back, so that one busy user does not starve the rest. */
const DELIVERIES_PER_TURN = 10;
/** A larger payload is read only when its turn comes, which keeps memory flat whatever is waiting. */
const PREFETCH_BYTES = 8192;
const KEPT_ATTEMPTS = 50;

export interface DueDelivery extends Pick<
  DeliveryRow,
  'id' | 'sequence' | 'type' | 'request_id' | 'failures' | 'first_attempt_at'
> {
  payload: string | null;
  is_due: boolean;
}

export interface Lane extends Omit<LaneRow, 'due_at'> {
  /** The first few that are pending, in order. */
  deliveries: DueDelivery[];
}

export interface AttemptRecord {
  id: string;
  attempt: Attempt;
  status: DeliveryStatus;
  retry_in_ms: number;
}

@Injectable()
export class LanesRepository {
  private readonly records = new Batcher<AttemptRecord, void>({ maxSize: 500, run: (all) => this.recordAll(all) });
  private readonly settlements = new Batcher<Lane, void>({ maxSize: 500, run: (all) => this.settleAll(all) });

  constructor(private readonly database: DataSource) {}

  async due(webhookId: string, exceptUserKeys: string[], limit: number): Promise<Lane[]> {
    const rows = await queryPrepared<Omit<Lane, 'deliveries' | 'webhook_id'> & (DueDelivery | { id: null })>(
      this.database.manager,
      `SELECT lane.user_key, lane.version, delivery.*
       FROM (
         SELECT * FROM webhooks.lanes WHERE webhook_id = $1 AND version >= 0 AND due_at <= now() AND user_key <> ALL($2)
         ORDER BY due_at LIMIT $3
       ) lane
       LEFT JOIN LATERAL (
         SELECT id, sequence::float8, type, request_id, failures, first_attempt_at, due_at <= now() AS is_due,
           CASE WHEN octet_length(payload) <= ${PREFETCH_BYTES} THEN payload END AS payload
         FROM webhooks.deliveries pending
         WHERE user_key = lane.user_key AND webhook_id = lane.webhook_id AND finished_at IS NULL
         ORDER BY pending.sequence LIMIT ${DELIVERIES_PER_TURN}
       ) delivery ON true
       ORDER BY lane.due_at, delivery.sequence`,
      [webhookId, exceptUserKeys, limit],
    );

    const lanes = new Map<string, Lane>();
    for (const row of rows) {
      const { user_key, version } = row;
      const lane = lanes.get(user_key) ?? { webhook_id: webhookId, user_key, version, deliveries: [] };
      lanes.set(user_key, lane);
      if (row.id !== null) lane.deliveries.push(row);
    }
    return [...lanes.values()];
  }

  async payloadOf(deliveryId: string): Promise<string | undefined> {
    const query = `SELECT payload FROM webhooks.deliveries WHERE id = $1 AND status = 'pending'`;
    return (await this.database.query<{ payload: string }[]>(query, [deliveryId]))[0]?.payload;
  }

  record(record: AttemptRecord): Promise<void> {
    return this.records.add(record);
  }

  /** Ends a lane's turn: it is due again when its first pending delivery is, or removed if there is none. */
  settle(lane: Lane): Promise<void> {
    return this.settlements.add(lane);
  }

  /** The list of IDs, and the `|| ''`, leave the planner no index but the primary key. */
  private async recordAll(records: AttemptRecord[]): Promise<void[]> {
    await queryPrepared(
      this.database.manager,
      `UPDATE webhooks.deliveries delivery SET
         status = given.status,
         attempts = CASE WHEN attempt_count >= ${KEPT_ATTEMPTS} THEN attempts - 0 ELSE attempts END || given.attempt,
         attempt_count = attempt_count + 1,
         failures = failures + (given.status <> 'delivered')::int,
         first_attempt_at = coalesce(first_attempt_at, (given.attempt->>'started_at')::timestamptz),
         due_at = now() + given.retry_in_ms * interval '1 millisecond',
         finished_at = CASE WHEN given.status <> 'pending' THEN now() END
       FROM json_to_recordset($1) AS given (id uuid, attempt jsonb, status text, retry_in_ms float8)
       WHERE delivery.id = given.id AND delivery.id = ANY(ARRAY(SELECT unnest($2::uuid[])))
         AND delivery.status || '' = 'pending'`,
      [JSON.stringify(records), records.map(({ id }) => id)],
    );
    return [];
  }

  /** A lane that has gained deliveries since it was read is left as it is: due, to be read again. */
  private async settleAll(lanes: Lane[]): Promise<void[]> {
    await queryPrepared(
      this.database.manager,
      `WITH settled AS (
         SELECT lane.ctid AS address, (
           SELECT due_at FROM webhooks.deliveries
           WHERE user_key = given.user_key AND webhook_id = given.webhook_id AND finished_at IS NULL
           ORDER BY sequence LIMIT 1
         ) AS due_at
         FROM json_to_recordset($1) AS given (user_key text, webhook_id uuid, version integer),
         LATERAL (
           SELECT ctid FROM webhooks.lanes
           WHERE user_key = given.user_key AND webhook_id = given.webhook_id AND version = given.version
           FOR UPDATE SKIP LOCKED
         ) lane
       ), removed AS (
         DELETE FROM webhooks.lanes WHERE ctid = ANY(ARRAY(SELECT address FROM settled WHERE due_at IS NULL))
       )
       UPDATE webhooks.lanes SET due_at = greatest(settled.due_at, now())
       FROM settled WHERE lanes.ctid = settled.address AND settled.due_at IS NOT NULL`,
      [JSON.stringify(lanes.map(({ user_key, webhook_id, version }) => ({ user_key, webhook_id, version })))],
    );
    return [];
  }
}
