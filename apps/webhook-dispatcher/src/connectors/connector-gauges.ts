import { Bus } from '@assent/bus';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from '@prometheus-io/client';
import { DataSource } from 'typeorm';
import { ConnectorRow } from './connector.entity';

const INTERVAL_MS = 5000;
/** Counting a backlog reads all of it. */
const BACKLOG_INTERVAL_MS = 60_000;

const STATES: Record<string, (row: ConnectorRow) => unknown> = {
  key_refused: ({ paused_reason }) => paused_reason,
  awaiting_approval: ({ paused, comparison }) => !paused && comparison?.needs_approval,
  failing: ({ paused, problem, comparison }) => !paused && (problem ?? comparison?.status === 'failed'),
};

const troubled = new Gauge({
  name: 'assent_connectors_troubled',
  help: 'Connectors that need somebody, by reason',
  labelNames: ['reason'],
});
const lagSeconds = new Gauge({
  name: 'assent_connector_lag_seconds',
  help: 'How long the oldest change has waited for a mail tool, those of paused connectors aside',
});

@Injectable()
export class ConnectorGauges implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private countedMs = 0;

  constructor(
    private readonly database: DataSource,
    private readonly bus: Bus,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'connector count', log, idleMs: INTERVAL_MS, step: () => this.measure() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async measure(): Promise<void> {
    const select = { id: true, paused: true, paused_reason: true, problem: true, comparison: true as const };
    const rows = await this.database.manager.find(ConnectorRow, { select });
    for (const [reason, applies] of Object.entries(STATES)) troubled.set({ reason }, rows.filter(applies).length);
    if (Date.now() < this.countedMs + BACKLOG_INTERVAL_MS) return;

    let oldestMs = (this.countedMs = Date.now());
    for (const { id } of rows.filter(({ paused }) => !paused)) {
      const { waitingSince } = await this.bus.request('assent.contacts.progress', { connectorId: id });
      if (waitingSince) oldestMs = Math.min(oldestMs, Date.parse(waitingSince));
    }
    lagSeconds.set((this.countedMs - oldestMs) / 1000);
  }
}
