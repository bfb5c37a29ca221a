import { asBytea } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { Any, DataSource, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { type Junction, type LaneId, dependenciesAt, lanesAt } from '../lanes/dependencies.rules';
import { openLanes, stopOf } from '../lanes/lane-sql';
import { WebhookRow } from '../webhooks/webhook.entity';
import { SetAsideRow } from './intake.entity';
import type { FanOut, Subscription, Unreadable, Wanted } from './fan-out.rules';

const SET_ASIDE_BYTES = 1024 * 1024;

const GIVEN_LANES = 'unnest($1::text[], $2::uuid[]) AS given (user_key, webhook_id)';
const asColumns = (lanes: LaneId[]): string[][] => [
  lanes.map(({ user_key }) => user_key),
  lanes.map(({ webhook_id }) => webhook_id),
];

const rowOf = ({ envelope, userHash, body, webhookIds }: Wanted): object => ({
  change_id: envelope.changeId,
  user_key: envelope.userKey,
  sequence: envelope.sequence,
  type: envelope.type,
  request_id: envelope.requestId,
  trace: envelope.trace,
  user_hash: userHash,
  body: asBytea(body),
  webhook_ids: webhookIds,
});

@Injectable()
export class IntakeRepository {
  constructor(private readonly database: DataSource) {}

  async organizationsWithWebhooks(): Promise<string[]> {
    const query = this.database.createQueryBuilder(WebhookRow, 'webhook').select('organization_id', 'id').distinct();
    return (await query.getRawMany<{ id: string }>()).map(({ id }) => id);
  }

  /** The lock keeps a webhook from being deleted between this read and the insert of its deliveries. */
  subscriptions(transaction: EntityManager, organizationIds: string[]): Promise<Subscription[]> {
    return transaction.find(WebhookRow, {
      select: { id: true, organization_id: true, event_types: true, regulations: true, created_at: true },
      where: { organization_id: Any(organizationIds) },
      lock: { mode: 'for_key_share' },
    });
  }

  async add(transaction: EntityManager, { wanted, junctions }: Omit<FanOut, 'unreadable'>): Promise<void> {
    const lanes = [
      ...(wanted.length > 0 ? await this.addDeliveries(transaction, wanted) : []),
      ...(junctions.length > 0 ? await this.addDependencies(transaction, junctions) : []),
    ];
    if (lanes.length > 0) await transaction.query(openLanes(GIVEN_LANES, { evenIfHeld: false }), asColumns(lanes));
  }

  async setAside(transaction: EntityManager, generation: string, { arrival, reason }: Unreadable): Promise<void> {
    const row = {
      ...{ generation, sequence: arrival.sequence, user_key: arrival.envelope?.userKey, reason },
      subject: arrival.subject.replaceAll('\0', '\ufffd'),
      payload: Buffer.from(arrival.payload).subarray(0, SET_ASIDE_BYTES),
    };
    await transaction.createQueryBuilder().insert().into(SetAsideRow).values(row).orIgnore().execute();
  }

  async deleteSetAside(where: FindOptionsWhere<SetAsideRow>): Promise<void> {
    await this.database.manager.delete(SetAsideRow, where);
  }

  /** Gives the lanes that gained one. */
  private addDeliveries(transaction: EntityManager, wanted: Wanted[]): Promise<LaneId[]> {
    return transaction.query(
      `WITH added AS (
         INSERT INTO webhooks.deliveries (id, webhook_id, user_key, user_hash, sequence, type, request_id, trace, body)
         SELECT encode(substr(sha256(uuid_send(webhook_id) || uuid_send(change_id)), 1, 16), 'hex')::uuid,
           webhook_id, user_key, user_hash, sequence, type, request_id, trace, body
         FROM json_to_recordset($1) AS change (change_id uuid, user_key text, sequence bigint, type text, request_id text,
           trace text, user_hash integer, body bytea, webhook_ids uuid[]), unnest(webhook_ids) AS webhook_id
         ON CONFLICT (id) DO NOTHING RETURNING user_key, webhook_id
       )
       SELECT DISTINCT user_key, webhook_id FROM added`,
      [JSON.stringify(wanted.map(rowOf))],
    );
  }

  /** Gives the lanes that are now waited for. They need a turn, since they may have finished meanwhile. */
  private async addDependencies(transaction: EntityManager, junctions: Junction[]): Promise<LaneId[]> {
    const any = (condition: string): string =>
      `(SELECT min(sequence) FROM webhooks.deliveries
        WHERE user_key = given.user_key AND webhook_id = given.webhook_id AND ${condition})`;
    const busy = await transaction.query<LaneId[]>(
      `SELECT * FROM ${GIVEN_LANES}
       WHERE coalesce(${any('finished_at IS NULL')}, ${any(`status || '' = 'dead'`)}, ${stopOf('given')}) IS NOT NULL`,
      asColumns(junctions.flatMap(lanesAt)),
    );
    const dependencies = dependenciesAt(junctions, busy);
    if (dependencies.length === 0) return [];

    await transaction.query(
      `INSERT INTO webhooks.dependencies SELECT * FROM json_populate_recordset(NULL::webhooks.dependencies, $1)
       ON CONFLICT DO NOTHING`,
      [JSON.stringify(dependencies)],
    );
    return dependencies.map(({ awaited_key, webhook_id }) => ({ user_key: awaited_key, webhook_id }));
  }
}
