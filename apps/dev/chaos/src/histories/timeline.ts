import { setTimeout as sleep } from 'node:timers/promises';

/** In the model's time, round n begins at n times this. Negative times are days in the past. */
export const ROUND = 1000;
/** The first moments of a round lie before all its requests, so that an event can be dated between two rounds. */
export const MOMENTS = 3;
export const RECEIPTS_FROM = 10;
export const FUTURE = 1000 * ROUND;

const DAY_MS = 86_400_000;
const PAST_ENDS_MS = Date.UTC(2024, 0, 1);

/** Turns the model's times into dates. Assent runs on this machine, and so reads the same clock. */
export class Timeline {
  private readonly startsMs: number[] = [];

  async beginRound(): Promise<void> {
    const startMs = Date.now() + 1;
    this.startsMs.push(startMs);
    while (Date.now() < startMs + MOMENTS) await sleep(MOMENTS + 1);
  }

  dateOf(time: number, skewMs = 0): string {
    if (time >= FUTURE) return '2099-01-01T00:00:00.000Z';
    const startMs = this.startsMs[Math.floor(time / ROUND)] ?? NaN;
    return new Date((time < 0 ? PAST_ENDS_MS + time * DAY_MS : startMs + (time % ROUND)) + skewMs).toISOString();
  }
}
