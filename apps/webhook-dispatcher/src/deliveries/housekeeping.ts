import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { ErasuresRepository } from '../erasure/erasures.repository';
import { IntakeRepository } from '../intake/intake.repository';
import { DispatcherSettings } from '../settings';
import { DeliveriesRepository } from './deliveries.repository';

const INTERVAL_MS = 15_000;
const CHUNK = 2000;

/** Deletes what has outlived its retention. */
@Injectable()
export class Housekeeping implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly deliveries: DeliveriesRepository,
    private readonly erasures: ErasuresRepository,
    private readonly intake: IntakeRepository,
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
    if ((await this.deliveries.deleteFinished(cutoff, CHUNK)) === CHUNK) return true;
    if (await this.erasures.giveUp(cutoff)) return true;
    await this.intake.deleteSetAside({ created_at: LessThan(cutoff) });
    return false;
  }
}
