import type { RevivalRepository } from './revival.repository';

const LOOK_EVERY_MS = 200;

/**
 * Decides when one webhook's dead deliveries are tried again, under `recover`. While nothing succeeds, that is one
 * delivery every few seconds: the probe. If a probe succeeds, all are tried. If other deliveries succeed, each dead one
 * is tried when it has had its rest, since its own body may be what the receiver rejects.
 */
export class Revival {
  private probedKey?: string;
  private hasProbeSucceeded = false;
  private hasAnySucceeded = false;
  private lookedAt = -Infinity;

  constructor(private readonly revivals: RevivalRepository) {}

  noteSuccess(userKey: string): void {
    this.hasAnySucceeded = true;
    if (userKey !== this.probedKey) return;
    this.hasProbeSucceeded = true;
    this.probedKey = undefined;
  }

  /** Gives whether it has made lanes due, for which the courier should stay. */
  async advance({
    id,
    recover,
    is_recovering,
  }: {
    id: string;
    recover: boolean;
    is_recovering: boolean;
  }): Promise<boolean> {
    if (recover !== is_recovering) {
      await (recover ? this.revivals.start(id) : this.revivals.end(id));
      return true;
    }
    if (!recover || performance.now() - this.lookedAt < LOOK_EVERY_MS) return false;
    this.lookedAt = performance.now();

    const { hasProbeSucceeded, hasAnySucceeded } = this;
    this.hasProbeSucceeded = this.hasAnySucceeded = false;
    if (hasProbeSucceeded) {
      if (await this.revivals.reviveAll(id)) this.hasProbeSucceeded = true;
      return true;
    }
    if (hasAnySucceeded) await this.revivals.reviveRested(id);
    const probedKey = await this.revivals.probe(id);
    this.probedKey = probedKey ?? this.probedKey;
    return probedKey !== undefined;
  }
}
