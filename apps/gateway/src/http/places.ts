import type { IncomingMessage } from 'node:http';
import { Budget, type BudgetLimits, type Release } from '@assent/batching';
import { AssentError } from '@assent/errors';
import type { FastifyReply } from 'fastify';

export const MEGABYTE = 1024 * 1024;

/** A client that moves less than this within the patience has stalled. */
const PROGRESS_BYTES = 16 * 1024;
const WATCH_MS = 250;

export interface PlacesOptions extends BudgetLimits {
  patienceMs: number;
  refusal: string;
}

interface Holder {
  key: string;
  request: IncomingMessage;
  release: Release;
  moved: number;
  movedAtMs: number;
}

const movedBy = ({ socket }: IncomingMessage): number => socket.bytesRead + socket.bytesWritten - socket.writableLength;

const waitsForClient = ({ complete, readableLength, socket }: IncomingMessage): boolean =>
  socket.writableLength > 0 || (!complete && readableLength === 0);

/**
 * Bounds what requests hold while bytes come from their clients or go to them. A stalled client keeps its place only
 * until another request needs it, and then loses its connection.
 */
export class Places {
  private readonly budget: Budget;
  private readonly holders = new Set<Holder>();
  private watch?: NodeJS.Timeout;

  constructor(private readonly options: PlacesOptions) {
    this.budget = new Budget(options);
  }

  get count(): number {
    return this.holders.size;
  }

  /** Holds `amount` until it is given back, or refuses with a 503. */
  take(request: IncomingMessage, key: string, amount = 1): Release {
    const giveBack = this.budget.tryTake(key, amount) ?? this.takeFromStalled(key, amount);
    if (!giveBack) throw new AssentError('Unavailable', this.options.refusal);

    const release = (): void => {
      giveBack();
      this.holders.delete(holder);
    };
    const holder = { key, request, release, moved: movedBy(request), movedAtMs: performance.now() };
    this.holders.add(holder);
    this.watch ??= setInterval(() => this.noteProgress(), WATCH_MS).unref();
    return release;
  }

  /** The same, until the answer has ended or its connection has. */
  takeFor({ raw }: FastifyReply, key: string, amount = 1): void {
    const { socket } = raw.req;
    if (socket.destroyed) throw new AssentError('Unavailable', this.options.refusal);
    const release = this.take(raw.req, key, amount);
    const end = (): void => {
      for (const ending of [raw, socket]) ending.off('close', end);
      release();
    };
    for (const ending of [raw, socket]) ending.on('close', end);
  }

  private takeFromStalled(key: string, amount: number): Release | undefined {
    this.noteProgress();
    for (const holder of this.holders) {
      const isInTheWay = holder.key === key || !this.budget.exceedsShare(key, amount);
      if (!isInTheWay || performance.now() - holder.movedAtMs < this.options.patienceMs) continue;
      holder.request.socket.destroy();
      holder.release();
      const giveBack = this.budget.tryTake(key, amount);
      if (giveBack) return giveBack;
    }
    return undefined;
  }

  private noteProgress(): void {
    for (const holder of this.holders) {
      const moved = movedBy(holder.request);
      const isStuck = waitsForClient(holder.request) && moved - holder.moved < PROGRESS_BYTES;
      if (!isStuck) Object.assign(holder, { moved, movedAtMs: performance.now() });
    }
    if (this.holders.size > 0) return;
    clearInterval(this.watch);
    this.watch = undefined;
  }
}
