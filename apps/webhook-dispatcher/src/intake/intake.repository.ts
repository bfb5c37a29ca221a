import { Columns } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { type Junction, type LaneId, dependenciesAt, lanesAt } from '../lanes/dependencies';
import { openLanes, stopOf } from '../lanes/lane-sql';
import type { FanOut, Subscription, Unreadable, Wanted } from './fan-out';

/** What one statement may write, so that large changes for many webhooks cannot outlast its time limit. */
const STATEMENT_BYTES = 16 * 1024 * 1024;
const SET_ASIDE_BYTES = 1024 * 1024;

const GIVEN_LANES = 'unnest($1::text[], $2::uuid[]) AS given (user_key, webhook_id)';
const asColumns = (lanes: LaneId[]): string[][] => [
  lanes.map(({ user_key }) => user_key),
  lanes.map(({ webhook_id }) => webhook_id),
];

const CHANGES = new Columns<Wanted>({
  change_id: ['uuid', ({ envelope }) => envelope.changeId],
  user_key: ['text', ({ envelope }) => envelope.userKey],
  sequence: ['bigint', ({ envelope }) => envelope.sequence],
  type: ['text', ({ envelope }) => envelope.type],
  request_id: ['text', ({ envelope }) => envelope.requestId],
  trace: ['text', ({ envelope }) => envelope.trace],
  user_hash: ['int', ({ userHash }) => userHash],
  body: ['bytea', ({ body }) => body],
  webhook_ids: ['text', ({ webhookIds }) => webhookIds.join()],
});

function* inPortions(wanted: Wanted[]): Generator<Wanted[]> {
  let [start, bytes] = [0, 0];
  for (const [index, { body, webhookIds }] of wanted.entries()) {
    bytes += body.length * webhookIds.length;
    if (bytes < STATEMENT_BYTES && index < wanted.length - 1) continue;
    yield wanted.slice(start, index + 1);
    [start, bytes] = [index + 1, 0];
  }
}

@Injectable()
export class IntakeRepository {
  constructor(private readonly database: DataSource) {}

  async organizationsWithWebhooks(): Promise<string[]> {
    const rows = await this.database.query<{ id: string }[]>(
      'SELECT DISTINCT organization_id AS id FROM webhooks.webhooks',
    );
    return rows.map(({ id }) => id);
  }

  /** The lock keeps a webhook from being deleted between this read and the insert of its deliveries. */
  subscriptions(transaction: EntityManager, organizationIds: string[]): Promise<Subscription[]> {
    return transaction.query(
      `SELECT id, organization_id, event_types, regulations, created_at
       FROM webhooks.webhooks WHERE organization_id = ANY($1) FOR KEY SHARE`,
      [organizationIds],
    );
  }

  async add(transaction: EntityManager, { wanted, junctions }: Omit<FanOut, 'unreadable'>): Promise<void> {
    const lanes: LaneId[][] = [];
    for (const portion of inPortions(wanted)) lanes.push(await this.addDeliveries(transaction, portion));
    if (junctions.length > 0) lanes.push(await this.addDependencies(transaction, junctions));
    if (lanes.every(({ length }) => length === 0)) return;
    await transaction.query(openLanes(GIVEN_LANES, { evenIfHeld: false }), asColumns(lanes.flat()));
  }

  async setAside(transaction: EntityManager, source: string, { arrival, reason }: Unreadable): Promise<void> {
    const { sequence, subject, envelope, payload } = arrival;
    await transaction.query(
      `INSERT INTO webhooks.set_aside (generation, sequence, subject, user_key, reason, payload)
       VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING`,
      [
        ...[source, sequence, subject.replaceAll('\0', '\ufffd'), envelope?.userKey, reason],
        Buffer.from(payload).subarray(0, SET_ASIDE_BYTES),
      ],
    );
  }

  /** Gives the lanes that gained one. */
  private addDeliveries(transaction: EntityManager, wanted: Wanted[]): Promise<LaneId[]> {
    return transaction.query(
      `WITH added AS (
         INSERT INTO webhooks.deliveries (id, webhook_id, user_key, user_hash, sequence, type, request_id, trace, body)
         SELECT encode(substr(sha256(uuid_send(webhook_id) || uuid_send(change_id)), 1, 16), 'hex')::uuid,
           webhook_id, user_key, user_hash, sequence, type, request_id, trace, body
         FROM (${CHANGES.select}) change, unnest(string_to_array(webhook_ids, ',')::uuid[]) AS webhook_id
         ON CONFLICT (id) DO NOTHING RETURNING user_key, webhook_id
       )
       SELECT DISTINCT user_key, webhook_id FROM added`,
      CHANGES.parameters(wanted),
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
