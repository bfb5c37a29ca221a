import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, ChangePublisher, type OutgoingChange, type StreamPosition, keysOf } from '@assent/bus';
import { SetupError } from '@assent/errors';
import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { DataSource, type EntityManager } from 'typeorm';
import { unpack } from '../packed-text/packed.rules';
import { ConsentsSettings } from '../settings';
import { OutboxRepository, envelopeOf } from './outbox.repository';
import { RELAY_BATCH, RelayRepository } from './relay.repository';

/** Each write wakes its own replica's relay. The poll is for rows that another replica left behind. */
const POLL_MS = 500;
/** A round costs much the same for one change as for hundreds. So the busier it was, the longer the next gathers. */
const GATHER_MS = { least: 40, perChange: 3, most: 100 };
const RETRY_HELD_MS = 5000;
/** NATS's default. The limits on events and statuses keep every change within it. */
const NEEDED_PAYLOAD = 1024 * 1024;

const streamRebuilds = new Counter({
  name: 'assent_stream_rebuilds_total',
  help: 'Times that the stream was found lost or shortened, and was filled again from the outbox',
});

interface Round {
  handled: number;
  /** More is known to be waiting. */
  isBehind?: boolean;
  failure?: Error;
}

/** How far a round has got. It publishes its changes in one go, unless the supervisor has some of them tried alone. */
interface Progress {
  reached: StreamPosition;
  published: number[];
  /** Whether any change is held. */
  holds: boolean;
  failure?: Error;
}

/** Carries committed changes to the stream. PostgreSQL is the record: what the stream loses is published again. */
@Injectable()
export class OutboxRelay implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly publisher: ChangePublisher;
  private readonly relaying: Loop;
  private retryHeldAt = 0;

  constructor(
    private readonly database: DataSource,
    private readonly outbox: OutboxRepository,
    private readonly queue: RelayRepository,
    private readonly supervisor: Supervisor,
    settings: ConsentsSettings,
    private readonly log: Log,
    bus: Bus,
  ) {
    if (bus.maxPayload < NEEDED_PAYLOAD) {
      throw new SetupError(
        `NATS allows messages of ${bus.maxPayload} bytes, and a change can need ${NEEDED_PAYLOAD}. Set its max_payload to 1MB or more.`,
      );
    }
    this.publisher = new ChangePublisher(bus, settings.stream);
    this.relaying = new Loop({ name: 'outbox relay', log, idleMs: POLL_MS, step: () => this.relay() });
  }

  onApplicationBootstrap(): void {
    this.outbox.onCommitted = (): void => this.relaying.wake();
    this.relaying.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.relaying.stop();
  }

  private async relay(): Promise<boolean> {
    const { handled, isBehind, failure } = await this.database.transaction((transaction) => this.round(transaction));
    // Thrown only now, so that what the stream did take is recorded.
    if (failure) throw failure;
    if (!isBehind) await sleep(Math.min(GATHER_MS.least + handled * GATHER_MS.perChange, GATHER_MS.most));
    return handled > 0;
  }

  private async round(transaction: EntityManager): Promise<Round> {
    const state = await this.queue.lock(transaction);
    if (!state) return { handled: 0 };

    const position = await this.publisher.open({ generation: state.generation, sequence: state.sequence });
    const wasLost = position.generation !== state.generation;
    if (wasLost && state.sequence > 0) {
      streamRebuilds.inc();
      this.log.warn({}, 'The stream lost changes; publishing the outbox again');
    }

    // Nothing is published until every kept row is queued again, or a user's new change would overtake an old one.
    const requeuedThrough = wasLost ? '0' : state.requeued_through;
    if (requeuedThrough !== null) {
      const last = await this.queue.requeue(transaction, requeuedThrough);
      await this.queue.save(transaction, { ...position, requeued_through: last });
      return { handled: RELAY_BATCH, isBehind: true };
    }

    if (state.holds && Date.now() >= this.retryHeldAt) {
      this.retryHeldAt = Date.now() + RETRY_HELD_MS;
      await this.queue.release(transaction, this.publisher.maxBytes);
    }
    return this.publishPending(transaction, position, state.holds);
  }

  private async publishPending(transaction: EntityManager, from: StreamPosition, holds: boolean): Promise<Round> {
    const { sequences, isBehind } = await this.queue.pending(transaction);
    if (sequences.length === 0) return { handled: 0 };

    const progress: Progress = { reached: from, published: [], holds };
    await this.supervisor.run({
      loop: 'outbox relay',
      items: sequences,
      keyOf: String,
      work: (some) => transaction.transaction((savepoint) => this.publish(savepoint, some, progress)),
      setAside: async (sequence) => {
        progress.holds = true;
        await this.queue.hold(transaction, [{ id: sequence, reason: 'It keeps failing, and was set aside' }]);
      },
    });
    await this.queue.save(transaction, { ...progress.reached, requeued_through: null }, progress.published);
    return { handled: sequences.length, isBehind, failure: progress.failure };
  }

  private async publish(transaction: EntityManager, sequences: number[], progress: Progress): Promise<void> {
    // These could overtake what the stream has failed to take.
    if (progress.failure) return;
    const changes = (await this.outbox.find(transaction, sequences)).map((row): OutgoingChange =>
      Object.assign(envelopeOf(row), { facts: row.facts ?? undefined, payload: () => unpack(row.payload) }),
    );

    const held = new Map<OutgoingChange, string | null>();
    if (progress.holds) {
      const heldFrom = await this.queue.heldFrom(transaction, changes.flatMap(keysOf));
      for (const change of waitingBehind(heldFrom, changes)) held.set(change, null);
    }
    const free = changes.filter((change) => !held.has(change));
    const { reached, refused, unsent, failure } = await this.publisher.publish(free, progress.reached);
    Object.assign(progress, { reached, failure });
    for (const [change, reason] of refused) {
      held.set(change, reason);
      this.log.error({ sequence: change.sequence, reason }, 'Held back a change that cannot be published');
    }

    const left = new Set([...held.keys(), ...unsent]);
    for (const change of changes) if (!left.has(change)) progress.published.push(change.sequence);
    if (held.size === 0) return;
    progress.holds = true;
    await this.queue.hold(
      transaction,
      [...held].map(([{ sequence }, reason]) => ({ id: sequence, reason })),
    );
  }
}

/** The changes that come after a held one under any of their keys, or after one of these. */
function waitingBehind(heldFrom: Map<string, number>, changes: OutgoingChange[]): OutgoingChange[] {
  return changes.filter((change) => {
    const keys = keysOf(change);
    if (!keys.some((key) => (heldFrom.get(key) ?? Infinity) < change.sequence)) return false;
    for (const key of keys) heldFrom.set(key, Math.min(heldFrom.get(key) ?? Infinity, change.sequence));
    return true;
  });
}
