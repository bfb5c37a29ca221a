import {
  NO_RETENTION,
  type ReplyOf,
  type RequestOf,
  type Retention,
  RetentionCounts,
  type RetentionRun,
  addedUp,
} from '@assent/contracts';
import { readCursor, writeCursor } from '@assent/database';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { type Operator, recordAct } from '../audit/audit.repository';
import { OrganizationRow } from '../organizations/organization.entity';
import { WriteRate } from '../writes/write-rate';
import { Pace } from '../writes/pace';
import type { Rules } from './candidates.repository';
import { Pruner, type Step } from './pruner';
import { RetentionRunRow } from './retention.entity';

const COUNTED_AT_ONCE = 2000;

const BEGIN = (organizations: string): string => `
  INSERT INTO consents.retention_runs SELECT id, 0, $1, clock_timestamp(), NULL, now() FROM consents.organizations WHERE ${organizations}
  ON CONFLICT (organization_id) DO UPDATE
    SET after_position = 0, counts = $1, started_at = excluded.started_at, finished_at = NULL, busy_until = now()`;

/** Daily, and not within an hour of a change of settings, which leaves time to put a wrong number right. */
const DUE = `jsonb_strip_nulls(retention) <> '{}' AND updated_at < now() - interval '1 hour' AND NOT EXISTS (
  SELECT FROM consents.retention_runs WHERE organization_id = id AND (finished_at IS NULL OR started_at > now() - interval '1 day'))`;

/** Organizations take turns. One whose step fails, or ends its process, rests for the minute. */
const TAKE_STEP = `
  UPDATE consents.retention_runs SET busy_until = date_trunc('milliseconds', clock_timestamp()) + interval '1 minute'
  WHERE organization_id = (
    SELECT organization_id FROM consents.retention_runs WHERE finished_at IS NULL AND busy_until <= clock_timestamp()
    ORDER BY busy_until LIMIT 1 FOR UPDATE SKIP LOCKED
  ) RETURNING *`;

const hasRule = ({ pending_days, anonymous_days, inactive_days }: Retention): boolean =>
  (pending_days ?? anonymous_days ?? inactive_days) != null;

/** Decides when retention runs, and keeps how far each run has got, so that any replica can take its next step. */
@Injectable()
export class RetentionService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    private readonly pruner: Pruner,
    private readonly rate: WriteRate,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'retention', log, idleMs: 30_000, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  /** One that is under way begins again, since the rules may have changed. */
  async start(organizationId: string, by: Operator): Promise<RetentionRun> {
    await this.database.transaction(async (transaction) => {
      await transaction.query(BEGIN('id = $2'), [new RetentionCounts(), organizationId]);
      await recordAct(transaction, organizationId, by, { action: 'retention.started' });
    });
    this.loop.wake();
    return this.get(organizationId);
  }

  async get(organization_id: string): Promise<RetentionRun> {
    const run = await this.database.manager.findOneBy(RetentionRunRow, { organization_id });
    const times = {
      started_at: run?.started_at.toISOString() ?? null,
      finished_at: run?.finished_at?.toISOString() ?? null,
    };
    return { ...new RetentionCounts(), ...run?.counts, dry_run: false, ...times };
  }

  async count({
    organizationId,
    retention,
    cursor,
  }: RequestOf<'assent.retention.count'>): Promise<ReplyOf<'assent.retention.count'>> {
    const [position = 0] = readCursor(cursor, 1) ?? [];
    const rules = { ...(await this.rulesOf(organizationId)), ...retention };
    if (!hasRule(rules)) return new RetentionCounts();
    const pace = new Pace(() => this.rate.isBusy);
    const { counts, after } = await this.pruner.count(rules, String(position), COUNTED_AT_ONCE);
    await pace.rest();
    return { ...counts, cursor: after && writeCursor([Number(after)]) };
  }

  private async rulesOf(organizationId: string): Promise<Rules> {
    const row = await this.database.manager.findOneBy(OrganizationRow, { id: organizationId });
    return { ...NO_RETENTION, ...row?.retention, organizationId, nowMs: Date.now() };
  }

  private async step(): Promise<boolean> {
    const [[run]] = await this.database.query<[RetentionRunRow[]]>(TAKE_STEP);
    if (!run)
      return (await this.database.query<unknown[]>(`${BEGIN(DUE)} RETURNING 1`, [new RetentionCounts()])).length > 0;

    const { organization_id, busy_until, after_position } = run;
    const pace = new Pace(() => this.rate.isBusy);
    const rules = await this.rulesOf(organization_id);
    const step: Step = hasRule(rules)
      ? await this.pruner.prune(rules, after_position, pace.rows)
      : { counts: new RetentionCounts() };
    const counts = addedUp(run.counts, step.counts);
    const progress = step.after === undefined ? { finished_at: new Date() } : { after_position: step.after };
    await this.database.transaction(async (transaction) => {
      const changes = { counts, ...progress, busy_until: (): string => 'now()' };
      const { affected } = await transaction.update(RetentionRunRow, { organization_id, busy_until }, changes);
      if (affected && step.after === undefined && Object.values(counts).some(Boolean))
        await recordAct(transaction, organization_id, 'assent', {
          action: 'retention.finished',
          details: { ...counts },
        });
    });
    await pace.rest();
    return true;
  }
}
