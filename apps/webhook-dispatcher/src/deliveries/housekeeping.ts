import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { DispatcherSettings } from '../settings';

const INTERVAL_MS = 15_000;
const CHUNK = 2000;

/** Deletes what has outlived its retention. */
@Injectable()
export class Housekeeping implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    private readonly settings: DispatcherSettings,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'delivery retention', log, idleMs: INTERVAL_MS, step: () => this.tidy() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async tidy(): Promise<boolean> {
    const cutoff = new Date(Date.now() - this.settings.retentionMs);
    const [, deleted] = await this.database.query<[unknown, number]>(
      `DELETE FROM webhooks.deliveries WHERE id = ANY(ARRAY(
         SELECT id FROM webhooks.deliveries WHERE status IN ('delivered', 'purged') AND finished_at < $1
         ORDER BY finished_at LIMIT ${CHUNK} FOR UPDATE SKIP LOCKED
       ))`,
      [cutoff],
    );
    if (deleted === CHUNK) return true;

    await this.database.query('DELETE FROM webhooks.set_aside WHERE created_at < $1', [cutoff]);
    return false;
  }
}
