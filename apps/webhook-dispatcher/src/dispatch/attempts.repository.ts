import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { DeliveryRow } from '../deliveries/delivery.entity';
import type { DueDelivery } from '../lanes/lanes.repository';
import { KEPT_ATTEMPTS, lineOf } from '../packing/attempt-log.rules';
import type { StoredChange } from '../packing/body.rules';
import type { Outcome } from '../destinations/outcome.rules';

export interface AttemptRecord {
  delivery: DueDelivery;
  outcome: Outcome;
}

const rowOf = ({ delivery, outcome }: AttemptRecord): object => ({
  id: delivery.id,
  was: delivery.status,
  status: outcome.status,
  line: lineOf(outcome.attempt),
  started_at: outcome.isExcused ? null : outcome.attempt.started_at,
  retry_in_ms: outcome.retryInMs,
});

@Injectable()
export class AttemptsRepository {
  constructor(private readonly database: DataSource) {}

  /** Gives nothing if the delivery is no longer as it was read, or must be wiped before it is sent again. */
  async changeOf({ id, status }: DueDelivery): Promise<StoredChange | undefined> {
    const row = await this.database.manager.findOne(DeliveryRow, {
      select: { id: true, body: true, payload: true, status: true, erasure: true },
      where: { id },
    });
    return row?.status === status && (status === 'pending' || row.erasure !== 'due') ? row : undefined;
  }

  /**
   * A dead delivery may have been purged or replayed during its attempt. The first stands, and so does the second unless
   * the attempt succeeded. The list of IDs, and the `|| ''`, leave the planner no index but the primary key.
   */
  async record(records: AttemptRecord[]): Promise<void> {
    await this.database.query(
      `WITH given AS MATERIALIZED (
         SELECT * FROM json_to_recordset($1)
           AS attempt (id uuid, was text, status text, line text, started_at timestamptz, retry_in_ms float8)
       )
       UPDATE webhooks.deliveries delivery SET
         status = given.status,
         attempt_log = CASE WHEN attempt_count - jsonb_array_length(attempts) >= ${KEPT_ATTEMPTS}
           THEN substr(attempt_log, strpos(attempt_log, E'\\n') + 1) ELSE attempt_log END || given.line,
         attempt_count = attempt_count + 1,
         failures = failures + (given.status <> 'delivered' AND given.started_at IS NOT NULL)::int,
         first_attempt_at = coalesce(first_attempt_at, given.started_at),
         due_at = now() + given.retry_in_ms * interval '1 millisecond',
         finished_at = CASE given.status WHEN 'delivered' THEN now() WHEN 'dead' THEN coalesce(finished_at, now()) END,
         erasure = CASE WHEN erasure IS NOT NULL THEN 'due' END
       FROM given
       WHERE delivery.id = given.id AND delivery.id = ANY(ARRAY(SELECT id FROM given))
         AND delivery.status || '' IN (given.was, CASE given.status WHEN 'delivered' THEN 'pending' END)`,
      [JSON.stringify(records.map(rowOf))],
    );
  }
}
