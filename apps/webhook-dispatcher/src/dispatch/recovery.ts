import type { LeasedWebhook } from './leases.repository';
import type { RecoveryRepository } from './recovery.repository';

const LOOK_EVERY_MS = 200;

/**
 * Decides when one webhook's dead deliveries are tried again, under `recover`. While nothing succeeds, that is one
 * delivery every few seconds: the probe. If a probe succeeds, all are tried. If other deliveries succeed, each dead one
 * is tried when it has had its rest, since its own body may be what the receiver rejects.
 */
export class Recovery {
  private probedKey?: string;
  private hasProbeSucceeded = false;
  private hasAnySucceeded = false;
  private lookedAt = -Infinity;

  constructor(private readonly recoveries: RecoveryRepository) {}

  noteSuccess(userKey: string): void {
    this.hasAnySucceeded = true;
    if (userKey !== this.probedKey) return;
    this.hasProbeSucceeded = true;
    this.probedKey = undefined;
  }

  /** Gives whether it has made lanes due, for which the courier should stay. */
  async advance({ id, recover, is_recovering }: LeasedWebhook): Promise<boolean> {
    if (recover !== is_recovering) {
      await (recover ? this.recoveries.start(id) : this.recoveries.end(id));
      return true;
    }
    if (!recover || performance.now() - this.lookedAt < LOOK_EVERY_MS) return false;
    this.lookedAt = performance.now();

    const { hasProbeSucceeded, hasAnySucceeded } = this;
    this.hasProbeSucceeded = this.hasAnySucceeded = false;
    if (hasProbeSucceeded) {
      if (await this.recoveries.reviveAll(id)) this.hasProbeSucceeded = true;
      return true;
    }
    if (hasAnySucceeded) await this.recoveries.reviveRested(id);
    const probedKey = await this.recoveries.probe(id);
    this.probedKey = probedKey ?? this.probedKey;
    return probedKey !== undefined;
  }
}
