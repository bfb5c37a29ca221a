import { randomUUID } from 'node:crypto';
import { Bus, CopyStream } from '@assent/bus';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { ConsentsSettings } from '../settings';
import { type RecordCopy, quietWrites, takeUncopied } from './copies.repository';

/**
 * Puts on a stream what a restore needs beyond the changes: the do-not-contact list, mail, and word of the writes that no
 * subscriber hears of. Those cannot be recovered, and a restore must be able to say so.
 */
@Injectable()
export class Copier implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly stream: CopyStream<RecordCopy>;
  private readonly loop: Loop;
  private noted?: number;

  constructor(
    private readonly database: DataSource,
    private readonly settings: ConsentsSettings,
    private readonly bus: Bus,
    log: Log,
  ) {
    this.stream = new CopyStream(bus, 'records');
    this.loop = new Loop({ name: 'copies for recovery', log, idleMs: 500, step: () => this.copy() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.loop.stop();
    if (this.bus.isConnected) await this.copy().catch(() => undefined);
  }

  /** Its first note also makes the stream, which the dispatcher copies to as well. */
  private async copy(): Promise<boolean> {
    const { stream: settings } = this.settings;
    const count = await quietWrites(this.database.manager);
    if (count !== this.noted)
      await this.stream.add(randomUUID(), { quietWrites: count, at: new Date().toISOString() }, settings);
    this.noted = count;
    return this.database.transaction(async (transaction) => {
      const rows = await takeUncopied(transaction);
      if (rows.length > 0) await this.stream.add(randomUUID(), { rows }, settings);
      return rows.length > 0;
    });
  }
}
