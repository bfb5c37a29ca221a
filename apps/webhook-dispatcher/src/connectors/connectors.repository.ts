import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type QueryDeepPartialEntity } from 'typeorm';
import type { Halt } from '../destinations/outcome.rules';
import { LEASE_MS } from '../dispatch/leases.repository';
import { ConnectorLeaseRow, ConnectorRow, type Job, RUNS, type Run } from './connector.entity';

const NEW_EXPIRY = `clock_timestamp() + interval '${LEASE_MS} milliseconds'`;
const IS_ACTIVE = '(NOT paused AND coalesce(waiting_until <= now(), true))';

export type Lease = Pick<ConnectorLeaseRow, 'connector_id' | 'job'>;

const ACQUIRE = `
  INSERT INTO webhooks.connector_leases
  SELECT id, job, $1, ${NEW_EXPIRY} FROM webhooks.connectors, LATERAL (VALUES
    ('send', ${IS_ACTIVE} AND id = ANY($2)),
    ('read', asked_for IS NOT NULL OR comparison ->> 'status' = 'running'
      OR ${IS_ACTIVE} AND least(set_up_at, compare_at, poll_at) <= now())
  ) jobs (job, is_due)
  WHERE is_due AND id || ' ' || job <> ALL($3) AND NOT EXISTS (
    SELECT FROM webhooks.connector_leases lease WHERE connector_id = id AND lease.job = jobs.job AND leased_until > now()
  ) ORDER BY job DESC, random() LIMIT $4
  ON CONFLICT (connector_id, job) DO UPDATE SET leased_by = $1, leased_until = excluded.leased_until
    WHERE connector_leases.leased_until <= now()
  RETURNING connector_id, job`;

export const nameOf = ({ connector_id, job }: Lease): string => `${connector_id} ${job}`;
export const inMs =
  (ms: number): (() => string) =>
  () =>
    `now() + interval '${Math.round(ms)} milliseconds'`;

/** One dispatcher at a time has each of a connector's jobs. That keeps each address's order, and the tool's limits. */
@Injectable()
export class ConnectorsRepository {
  private readonly dispatcherId = randomUUID();

  constructor(private readonly database: DataSource) {}

  hasAny(): Promise<boolean> {
    return this.database.manager.exists(ConnectorRow);
  }

  find(id: string): Promise<ConnectorRow | null> {
    return this.database.manager.findOneBy(ConnectorRow, { id });
  }

  async update(id: string, changes: QueryDeepPartialEntity<ConnectorRow>): Promise<void> {
    await this.database.manager.update(ConnectorRow, id, changes);
  }

  /** `withContactsDue` are connectors' IDs, and `except` names of leases. */
  acquire(withContactsDue: string[], except: string[], limit: number): Promise<Lease[]> {
    return this.database.query(ACQUIRE, [this.dispatcherId, withContactsDue, except, limit]);
  }

  /** Gives the names of those that are still this dispatcher's. */
  async renew(names: string[]): Promise<string[]> {
    const [leases] = await this.database.query<[Lease[]]>(
      `UPDATE webhooks.connector_leases SET leased_until = ${NEW_EXPIRY}
       WHERE leased_by = $1 AND connector_id || ' ' || job = ANY($2) RETURNING connector_id, job`,
      [this.dispatcherId, names],
    );
    return leases.map(nameOf);
  }

  async release(connector_id: string, job: Job): Promise<void> {
    await this.database.manager.delete(ConnectorLeaseRow, { connector_id, job, leased_by: this.dispatcherId });
  }

  /** Pauses the connector or has it wait, unless it was given another key while the old one was being refused. */
  async halt({ id, sealed_secrets }: ConnectorRow, halt: Halt): Promise<void> {
    if (halt.kind === 'wait') return this.update(id, { waiting_until: inMs(halt.forMs) });
    const unchanged = { id, sealed_secrets, paused: false };
    await this.database.manager.update(ConnectorRow, unchanged, { paused: true, paused_reason: halt.reason });
  }

  /** Requests that wait side by side become one, which does the most that any of them asks. */
  async askFor(id: string, run: Run): Promise<void> {
    await this.database.query(
      `UPDATE webhooks.connectors SET asked_for = CASE WHEN asked_for = ANY($3) THEN asked_for ELSE $2 END WHERE id = $1`,
      [id, run, RUNS.slice(RUNS.indexOf(run))],
    );
  }

  /** A request that came after the row was read stays, and gets a comparison of its own. */
  async begin({ id, asked_for }: ConnectorRow, comparison: ConnectorRow['comparison']): Promise<void> {
    await this.database.query(
      `UPDATE webhooks.connectors SET comparison = $2, asked_for = nullif(asked_for, $3) WHERE id = $1`,
      [id, JSON.stringify(comparison), asked_for],
    );
  }
}
