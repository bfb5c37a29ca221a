import { isOutage } from '@assent/errors';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from '@prometheus-io/client';
import { DataSource } from 'typeorm';
import { organizationsWithWaitingLeaves } from './logs.repository';
import { LogsService } from './logs.service';

const ROUND_MS = 1500;

const stuckLogs = new Gauge({
  name: 'assent_logs_stuck',
  help: 'Organizations whose log cannot be extended, mostly because its rows were changed',
});

/** Has each log take in its new entries. A write never waits for it. */
@Injectable()
export class Sequencer implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private stuck = new Set<string>();

  constructor(
    private readonly database: DataSource,
    private readonly logs: LogsService,
    private readonly log: Log,
  ) {
    this.loop = new Loop({ name: 'log sequencer', log, idleMs: ROUND_MS, step: () => this.round() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async round(): Promise<boolean> {
    const stuck = new Set<string>();
    let isBehind = false;
    for (const id of await organizationsWithWaitingLeaves(this.database.manager)) {
      try {
        if (await this.logs.extend(id, { waits: false })) isBehind = true;
      } catch (error) {
        if (isOutage(error)) throw error;
        if (!this.stuck.has(id)) this.log.error({ organization_id: id, err: error }, 'A log cannot be extended');
        stuck.add(id);
      }
    }
    this.stuck = stuck;
    stuckLogs.set(stuck.size);
    return isBehind;
  }
}
