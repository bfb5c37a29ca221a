import { setTimeout as sleep } from 'node:timers/promises';
import { Connection } from './connection';
import type { Workload } from './load';

export interface FloodResult {
  seconds: number;
  /** The latencies of what was stored, and of 503s with `Retry-After`, each from when it was due. */
  storedMs: number[];
  refusedMs: number[];
  /** Any other answer, or none. */
  errors: number;
  /** Due while every connection was waiting for an answer. */
  unsent: number;
}

/** An open loop: requests go out on schedule, whether or not the earlier ones have been answered. */
export class Flood {
  private constructor(
    private readonly workload: Workload,
    private readonly idle: Connection[],
  ) {}

  /** Connects beforehand, or the flood would measure the kernel's queue of new connections. */
  static async prepare(workload: Workload, connections: number): Promise<Flood> {
    const idle: Connection[] = [];
    while (idle.length < connections) idle.push(await Connection.open(Number(new URL(workload.url).port)));
    return new Flood(workload, idle);
  }

  async run(perSecond: number, seconds: number): Promise<FloodResult> {
    const result: FloodResult = { seconds, storedMs: [], refusedMs: [], errors: 0, unsent: 0 };
    const answers: Promise<unknown>[] = [];
    const startedAt = performance.now();
    for (let n = 0; n < perSecond * seconds; n++) {
      const dueAt = startedAt + (n * 1000) / perSecond;
      if (dueAt > performance.now()) await sleep(1);
      const connection = this.idle.pop();
      if (connection) answers.push(this.send(connection, dueAt, result).catch(() => result.errors++));
      else result.unsent++;
    }
    await Promise.all(answers);
    this.workload.acknowledged += result.storedMs.length;
    for (const connection of this.idle) connection.close();
    return result;
  }

  private async send(connection: Connection, dueAt: number, result: FloodResult): Promise<void> {
    const response = await connection.send(this.workload.request(this.workload.sent++));
    const latencyMs = Math.max(0, performance.now() - dueAt);
    this.idle.push(connection);
    if (this.workload.isGood(response)) result.storedMs.push(latencyMs);
    else if (response.status === 503 && /^retry-after: \d/im.test(response.text)) result.refusedMs.push(latencyMs);
    else if (result.errors++ === 0) console.error(response.text.slice(0, 600));
  }
}
