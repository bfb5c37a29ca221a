import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Environment } from '@assent/settings';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { ProofsRepository } from './proofs.repository';

const DAY_SECONDS = 86_400;

/** Deletes the files that no event names. */
@Injectable()
export class ProofExpiry implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(proofs: ProofsRepository, environment: Environment, log: Log) {
    const seconds = environment.integer('ASSENT_PROOF_EXPIRY_SECONDS', DAY_SECONDS, 1, 365 * DAY_SECONDS);
    const idleMs = Math.min(60_000, seconds * 250);
    this.loop = new Loop({ name: 'proof expiry', log, idleMs, step: () => proofs.expire(seconds) });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }
}
