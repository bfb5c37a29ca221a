import { Injectable } from '@nestjs/common';
import { WriteQueue } from './write-queue';

const WINDOW_MS = 100;
const BUSY_PER_SECOND = 20;

/** How fast writes are coming in at this replica. Counting, downloads, imports and retention make room for them. */
@Injectable()
export class WriteRate {
  private last = { atMs: Date.now(), received: 0, perSecond: 0 };

  constructor(private readonly writes: WriteQueue) {}

  /** Long work then rests between its steps. */
  get isBusy(): boolean {
    return this.perSecond > BUSY_PER_SECOND;
  }

  /** Since it was last asked. */
  get perSecond(): number {
    const [atMs, { received }] = [Date.now(), this.writes];
    const elapsedMs = atMs - this.last.atMs;
    if (elapsedMs >= WINDOW_MS)
      this.last = { atMs, received, perSecond: ((received - this.last.received) * 1000) / elapsedMs };
    return this.last.perSecond;
  }
}
