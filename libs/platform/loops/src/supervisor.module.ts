import { Log } from '@assent/logging';
import { Global, Module, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Loop, itemsSetAside } from './loop';
import { Supervisor } from './supervisor';
import { UnfinishedWorkRepository } from './unfinished-work.repository';

const COUNT_EVERY_MS = 5000;

/** Provides the `Supervisor`, to a service whose schema has an `UnfinishedWorkRow`. */
@Global()
@Module({ providers: [Supervisor, UnfinishedWorkRepository], exports: [Supervisor] })
export class SupervisorModule implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  /** Services may share a process, and so the gauge. Each clears only its own loops. */
  private reported: { loop: string }[] = [];

  constructor(
    private readonly records: UnfinishedWorkRepository,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'count of work set aside', log, idleMs: COUNT_EVERY_MS, step: () => this.count() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async count(): Promise<void> {
    await this.records.forgetAbandoned();
    const counts = await this.records.countSetAside();
    for (const { loop } of this.reported) itemsSetAside.set({ loop }, 0);
    for (const { loop, count } of counts) itemsSetAside.set({ loop }, count);
    this.reported = counts;
  }
}
