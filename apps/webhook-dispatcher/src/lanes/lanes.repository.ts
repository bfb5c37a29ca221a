import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { DeliveryRow } from '../deliveries/delivery.entity';
import { openLanes, queueOf, stopOf } from './lane-sql';
import type { LaneRow } from './lane.entity';

/** After this many, a lane goes to the back, so that one busy user does not starve the rest. */
const DELIVERIES_PER_TURN = 10;
/** A larger body is read only when its turn comes, and so is any once a read has its fill. */
const PREFETCH_BYTES = { each: 8192, all: 3 * 1024 * 1024 };
/** About what a delivery takes in memory without its body. */
const ROW_BYTES = 600;
/** A lane that waits for another is woken by it. It looks for itself only in case that was missed. */
const LOOK_AGAIN = `interval '5 minutes'`;

export interface DueDelivery extends Pick<
  DeliveryRow,
  'id' | 'sequence' | 'type' | 'request_id' | 'trace' | 'failures'
> {
  status: 'pending' | 'dead';
  first_attempt_at: Date | null;
  /** `null` if it has to be fetched. A dead one always has, since it may be wiped or purged at any moment. */
  body: Buffer | null;
  is_due: boolean;
}

export interface Lane extends Pick<LaneRow, 'user_key' | 'revision' | 'state'> {
  /** The first few that wait for no other lane, in order. */
  deliveries: DueDelivery[];
}

export interface Turn {
  lane: Lane;
  /** Whether a dead delivery at the lane's head should be tried at once, rather than wait for a probe. */
  isRecovering: boolean;
}

const DUE_COLUMNS = `id, sequence::float8, type, status, request_id, trace, failures, first_attempt_at,
  due_at <= now() AS is_due, CASE WHEN status = 'pending' AND octet_length(body) <= $4 THEN body END AS small_body`;

/** The most memory that so many lanes can take when they are read with their bodies. */
export const mostBytesOf = (lanes: number): number => lanes * DELIVERIES_PER_TURN * ROW_BYTES + PREFETCH_BYTES.all;

export const bytesOf = ({ deliveries }: Lane): number =>
  deliveries.reduce((bytes, { body }) => bytes + ROW_BYTES + (body?.length ?? 0), 0);

/**
 * No query here is prepared: these tables swing between empty and huge, and a plan that was kept would scan them.
 * In each, `$1` is the webhook.
 */
@Injectable()
export class LanesRepository {
  constructor(private readonly database: DataSource) {}

  async due(webhookId: string, exceptUserKeys: string[], limit: number, withBodies: boolean): Promise<Lane[]> {
    const rows = await this.database.query<(Omit<Lane, 'deliveries'> & (DueDelivery | { id: null }))[]>(
      `SELECT lane.user_key, lane.revision, lane.state,
         id, sequence, type, status, request_id, trace, failures, first_attempt_at, is_due,
         CASE WHEN sum(octet_length(small_body)) OVER (ROWS UNBOUNDED PRECEDING) <= ${PREFETCH_BYTES.all}
           THEN small_body END AS body
       FROM (
         SELECT *, ${stopOf('lanes')} AS stop FROM webhooks.lanes
         WHERE webhook_id = $1 AND state <> 'held' AND due_at <= now() AND user_key <> ALL($2)
         ORDER BY due_at LIMIT $3
       ) lane
       LEFT JOIN LATERAL (${queueOf('lane', DUE_COLUMNS, DELIVERIES_PER_TURN)}) delivery
         ON lane.stop IS NULL OR delivery.sequence < lane.stop`,
      [webhookId, exceptUserKeys, limit, withBodies ? PREFETCH_BYTES.each : 0],
    );

    const lanes = new Map<string, Lane>();
    for (const row of rows) {
      const { user_key, revision, state } = row;
      const lane = lanes.get(user_key) ?? { user_key, revision, state, deliveries: [] };
      lanes.set(user_key, lane);
      if (row.id !== null) lane.deliveries.push(row);
    }
    for (const { deliveries } of lanes.values()) deliveries.sort((a, b) => a.sequence - b.sequence);
    return [...lanes.values()];
  }

  /** Gives whether there are lanes that waited for these, or were waited for, and may now go on. */
  async endTurns(webhookId: string, turns: Turn[]): Promise<boolean> {
    // First, so that after a crash in between, the lanes are still due and get another turn.
    const hasReleased = await this.release(
      webhookId,
      turns.map(({ lane }) => lane.user_key),
    );
    await this.settle(webhookId, turns);
    return hasReleased;
  }

  /** Removes the dependencies of and on these lanes that are met. */
  private async release(webhookId: string, userKeys: string[]): Promise<boolean> {
    const touching = (column: string): string =>
      `SELECT found.* FROM given, LATERAL (
         SELECT ctid AS address, * FROM webhooks.dependencies
         WHERE ${column} = given.user_key AND webhook_id = given.webhook_id OFFSET 0
       ) found`;
    const opened = await this.database.query<unknown[]>(
      `WITH given AS MATERIALIZED (SELECT unnest($2::text[]) AS user_key, $1::uuid AS webhook_id),
       released AS (
         DELETE FROM webhooks.dependencies WHERE ctid = ANY(ARRAY(
           SELECT address FROM (${touching('user_key')} UNION ${touching('awaited_key')}) dependency
           LEFT JOIN LATERAL (${queueOf('dependency', 'sequence', 1, 'awaited_key')}) head ON true
           WHERE coalesce(least(head.sequence, ${stopOf('dependency', 'awaited_key')}) > awaited_through, true)
         )) RETURNING user_key, webhook_id
       )
       ${openLanes('released')} RETURNING true`,
      [webhookId, userKeys],
    );
    return opened.length > 0;
  }

  /**
   * A lane is due again when its first delivery is, held if that is dead, and removed if there is none. One that was
   * given work since it was read stays due, to be read again.
   */
  private async settle(webhookId: string, turns: Turn[]): Promise<void> {
    await this.database.query(
      `WITH given AS MATERIALIZED (
         SELECT *, $1::uuid AS webhook_id
         FROM unnest($2::text[], $3::integer[], $4::boolean[]) AS turn (user_key, revision, is_recovering)
       ), settled AS (
         SELECT lane.address, lane.revision <> given.revision AS is_stale, given.is_recovering, head.status, head.due_at,
           ${stopOf('given')} <= head.sequence AS is_waiting
         FROM given
         CROSS JOIN LATERAL (
           SELECT ctid AS address, revision FROM webhooks.lanes
           WHERE user_key = given.user_key AND webhook_id = given.webhook_id FOR UPDATE SKIP LOCKED
         ) lane
         LEFT JOIN LATERAL (${queueOf('given', 'sequence, status, due_at', 1)}) head ON true
       ), removed AS (
         DELETE FROM webhooks.lanes
         WHERE ctid = ANY(ARRAY(SELECT address FROM settled WHERE status IS NULL AND NOT is_stale))
       )
       UPDATE webhooks.lanes SET
         state = CASE
           WHEN is_recovering AND status = 'dead' THEN 'revived'
           WHEN status = 'dead' AND NOT is_stale AND is_waiting IS NOT true THEN 'held'
           ELSE 'open' END,
         held_at = CASE status WHEN 'dead' THEN now() END,
         due_at = CASE
           WHEN is_stale THEN now()
           WHEN is_waiting THEN now() + ${LOOK_AGAIN}
           WHEN is_recovering AND status = 'dead' THEN now()
           ELSE greatest(settled.due_at, now()) END
       FROM settled
       WHERE lanes.ctid = settled.address
         AND lanes.ctid = ANY(ARRAY(SELECT address FROM settled WHERE status IS NOT NULL OR is_stale))`,
      [
        webhookId,
        turns.map(({ lane }) => lane.user_key),
        turns.map(({ lane }) => lane.revision),
        turns.map(({ isRecovering }) => isRecovering),
      ],
    );
  }
}
