import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from '@prometheus-io/client';
import { NotProved } from './checkpoint.rules';
import { LogRepository } from './log.repository';
import { LogService } from './log.service';

const LOOP = 'log sequencer';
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
    private readonly repository: LogRepository,
    private readonly supervisor: Supervisor,
    private readonly logs: LogService,
    private readonly log: Log,
  ) {
    this.loop = new Loop({ name: LOOP, log, idleMs: ROUND_MS, step: () => this.round() });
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
    const work = async (ids: string[]): Promise<void> => {
      for (const id of ids) {
        try {
          if (await this.logs.extend(id, { waits: false })) isBehind = true;
        } catch (error) {
          // Such a log is tried in every round, so that it goes on as soon as it is mended.
          if (!(error instanceof NotProved)) throw error;
          if (!this.stuck.has(id)) this.log.error({ organization_id: id, err: error }, 'A log cannot be extended');
          stuck.add(id);
        }
      }
    };
    const items = await this.repository.organizationsWithWaitingLeaves();
    await this.supervisor.run({ loop: LOOP, items, keyOf: (id) => id, work });
    this.stuck = stuck;
    stuckLogs.set(stuck.size);
    return isBehind;
  }
}
