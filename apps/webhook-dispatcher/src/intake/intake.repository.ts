import type { ReadPosition } from '@assent/bus';
import { asLines } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { FanOut, Subscription } from './fan-out';

const POSITION =
  'SELECT generation, sequence::float8, stored_at_ms::float8 AS "storedAtMs" FROM webhooks.stream_position';

@Injectable()
export class IntakeRepository {
  constructor(private readonly database: DataSource) {}

  async position(): Promise<ReadPosition> {
    return (await this.database.query<[ReadPosition]>(POSITION))[0];
  }

  async lockPosition(transaction: EntityManager): Promise<ReadPosition> {
    return (await transaction.query<[ReadPosition]>(`${POSITION} FOR UPDATE`))[0];
  }

  async savePosition(transaction: EntityManager, { generation, sequence, storedAtMs }: ReadPosition): Promise<void> {
    await transaction.query('UPDATE webhooks.stream_position SET generation = $1, sequence = $2, stored_at_ms = $3', [
      generation,
      sequence,
      storedAtMs,
    ]);
  }

  /** The lock keeps a webhook from being deleted between this read and the insert of its deliveries. */
  subscriptions(transaction: EntityManager, organizationIds: string[]): Promise<Subscription[]> {
    return transaction.query(
      `SELECT id, organization_id, event_types, regulations, created_at
       FROM webhooks.webhooks WHERE organization_id = ANY($1) FOR KEY SHARE`,
      [organizationIds],
    );
  }

  async addDeliveries(transaction: EntityManager, wanted: FanOut['wanted']): Promise<void> {
    if (wanted.length === 0) return;
    const { select, parameters } = asLines(
      wanted.map(({ envelope: { changeId, userKey, sequence, type, requestId }, payload, webhookIds }) => ({
        change_id: changeId,
        user_key: userKey,
        sequence,
        type,
        request_id: requestId,
        payload,
        webhook_ids: webhookIds.join(),
      })),
    );
    await transaction.query(
      `WITH added AS (
         INSERT INTO webhooks.deliveries (id, webhook_id, user_key, sequence, type, request_id, payload)
         SELECT encode(substr(sha256(uuid_send(webhook_id) || uuid_send(change_id::uuid)), 1, 16), 'hex')::uuid,
           webhook_id, user_key, sequence::bigint, type, request_id, payload
         FROM (${select}) change, unnest(string_to_array(webhook_ids, ',')::uuid[]) AS webhook_id
         ON CONFLICT (id) DO NOTHING RETURNING user_key, webhook_id
       )
       INSERT INTO webhooks.lanes (user_key, webhook_id) SELECT DISTINCT user_key, webhook_id FROM added ORDER BY 1, 2
       ON CONFLICT (user_key, webhook_id) DO UPDATE SET version = lanes.version + 1`,
      parameters,
    );
  }

  async setAside(
    transaction: EntityManager,
    generation: string,
    { change, reason }: FanOut['unreadable'][number],
  ): Promise<void> {
    await transaction.query(
      `INSERT INTO webhooks.set_aside (generation, sequence, subject, reason, payload) VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT DO NOTHING`,
      [generation, change.streamSequence, change.subject, reason, Buffer.from(change.payload)],
    );
  }
}
