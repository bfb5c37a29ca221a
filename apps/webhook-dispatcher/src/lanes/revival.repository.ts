import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { openLanes } from './lane-sql';
import { RevivalRow } from './lane.entity';

const REVIVED_AT_ONCE = 5000;
/** Probes fall 2, 4 and 8 seconds apart, and then this many. */
const PROBE_SECONDS = 10;

/** Revives the first `limit` of the held lanes that meet `condition`. */
const revive = (condition: string, order: 'held_at' | 'due_at', limit: number): string =>
  `UPDATE webhooks.lanes SET state = 'revived', due_at = now() WHERE ctid = ANY(ARRAY(
     SELECT ctid FROM webhooks.lanes WHERE webhook_id = $1 AND state = 'held' AND ${condition}
     ORDER BY ${order} LIMIT ${limit} FOR UPDATE SKIP LOCKED
   ))`;

@Injectable()
export class RevivalRepository {
  constructor(private readonly database: DataSource) {}

  /** Deliveries that are dead already get a lane again. */
  async start(webhookId: string): Promise<void> {
    await this.database.query(
      `WITH started AS (INSERT INTO webhooks.recoveries (webhook_id) VALUES ($1) ON CONFLICT DO NOTHING)
       ${openLanes(`webhooks.deliveries WHERE webhook_id = $1 AND status = 'dead'`)}`,
      [webhookId],
    );
  }

  /** What waited behind dead deliveries goes on. */
  async end(webhookId: string): Promise<void> {
    await this.database.query(
      `WITH ended AS (DELETE FROM webhooks.recoveries WHERE webhook_id = $1)
       ${openLanes('webhooks.lanes WHERE webhook_id = $1')}`,
      [webhookId],
    );
  }

  /** If it is time, revives one held lane, and gives its key. They take turns. The first round only waits. */
  async probe(webhookId: string): Promise<string | undefined> {
    const [lane] = await this.database.query<{ user_key: string }[]>(
      `WITH timer AS (
         UPDATE webhooks.recoveries
         SET round = round + 1, probe_at = now() + least(2 ^ least(round + 1, 4), ${PROBE_SECONDS}) * interval '1 second'
         WHERE webhook_id = $1 AND probe_at <= now()
           AND (SELECT min(due_at) FROM webhooks.lanes WHERE webhook_id = $1 AND state = 'held') IS NOT NULL
         RETURNING round
       ), probed AS (${revive('EXISTS (SELECT FROM timer WHERE round > 1)', 'held_at', 1)} RETURNING user_key)
       SELECT user_key FROM probed`,
      [webhookId],
    );
    return lane?.user_key;
  }

  /** Revives the held lanes that have had their rest. */
  async reviveRested(webhookId: string): Promise<void> {
    await this.database.query(revive('due_at <= now()', 'due_at', REVIVED_AT_ONCE), [webhookId]);
  }

  /** Revives held lanes, rested or not, and gives whether there may be more. */
  async reviveAll(webhookId: string): Promise<boolean> {
    await this.database.manager.update(RevivalRow, { webhook_id: webhookId }, { round: 0, probe_at: () => 'now()' });
    const [, count] = await this.database.query<[unknown, number]>(revive('true', 'held_at', REVIVED_AT_ONCE), [
      webhookId,
    ]);
    return count === REVIVED_AT_ONCE;
  }
}
