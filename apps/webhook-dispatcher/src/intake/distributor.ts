import { keysOf } from '@assent/bus';
import { errorCode } from '@assent/errors';
import { Log } from '@assent/logging';
import { Supervisor } from '@assent/loops';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import {
  type Arrival,
  type ChangeArrival,
  type Subscription,
  type Unreadable,
  fanOut,
  inPortions,
  isChange,
} from './fan-out.rules';
import { IntakeRepository } from './intake.repository';
import { ParkedChangesRepository } from './parked-changes.repository';

export const INTAKE_LOOP = 'stream intake';

/** PostgreSQL's classes for bad data, a broken constraint and a value that is too large. Trying again would not help. */
const REFUSAL = /^(22|23|54)...$/;

export interface Batch {
  arrivals: Arrival[];
  /** What their numbers count: a generation of the stream, or the outbox. */
  source: string;
  lowWater: number;
}

/** What the changes of one batch have in common. */
interface Round extends Omit<Batch, 'arrivals'> {
  transaction: EntityManager;
  webhooks: Subscription[];
}

/**
 * Turns changes into deliveries, wherever they came from, under the lock of the intake's position. One that keeps
 * failing is parked, with its user's later ones, and the rest go on.
 */
@Injectable()
export class Distributor {
  constructor(
    private readonly intake: IntakeRepository,
    private readonly parked: ParkedChangesRepository,
    private readonly supervisor: Supervisor,
    private readonly log: Log,
  ) {}

  /** Gives whether any of their organizations has a webhook. */
  async distribute(transaction: EntityManager, { arrivals, source, lowWater }: Batch): Promise<boolean> {
    if (arrivals.length === 0) return false;
    const changes = arrivals.filter(isChange);
    const round = { transaction, source, lowWater, webhooks: await this.webhooksFor(transaction, changes) };
    for (const arrival of arrivals.filter((arrival) => !isChange(arrival)))
      await this.reject(round, { arrival, reason: "The message lacks Assent's headers, or they are malformed." });
    if (round.webhooks.length === 0) return false;

    const parkedKeys = await this.parked.keys(transaction);
    const park = async (change: ChangeArrival): Promise<void> => {
      if (change.envelope.sequence <= lowWater) return;
      await this.parked.park(transaction, change);
      for (const key of keysOf(change.envelope)) parkedKeys.add(key);
    };
    const subscribed = new Set(round.webhooks.map(({ organization_id }) => organization_id));
    await this.supervisor.run({
      loop: INTAKE_LOOP,
      items: changes.filter(({ envelope }) => subscribed.has(envelope.organizationId)),
      keyOf: ({ envelope }) => envelope.changeId,
      work: async (some) => {
        // Stored first: should that fail, the batch's later changes must not be parked ahead of its earlier ones.
        const { free, waiting } = splitAt(parkedKeys, some);
        await this.store(round, free);
        for (const change of waiting) await park(change);
      },
      setAside: park,
    });
    return true;
  }

  /** Tries parked changes again. Gives whether any of them has left. */
  async unpark(transaction: EntityManager, changeIds: string[]): Promise<boolean> {
    const unparkOne = async (savepoint: EntityManager, id: string): Promise<void> => {
      const change = await this.parked.take(savepoint, id);
      if (!change) return;
      const webhooks = await this.webhooksFor(savepoint, [change]);
      await this.store({ transaction: savepoint, source: 'outbox', lowWater: 0, webhooks }, [change]);
    };
    const setAside = await this.supervisor.run({
      loop: INTAKE_LOOP,
      items: changeIds,
      keyOf: (id) => id,
      work: async (ids) => {
        for (const id of ids) await transaction.transaction((savepoint) => unparkOne(savepoint, id));
      },
    });
    return setAside.length < changeIds.length;
  }

  private webhooksFor(transaction: EntityManager, changes: ChangeArrival[]): Promise<Subscription[]> {
    return this.intake.subscriptions(transaction, [...new Set(changes.map(({ envelope }) => envelope.organizationId))]);
  }

  private async store(round: Round, changes: ChangeArrival[]): Promise<void> {
    const { transaction, webhooks, lowWater } = round;
    const rejected: Unreadable[] = [];
    try {
      await transaction.transaction(async (savepoint) => {
        for (const portion of inPortions(changes, webhooks)) {
          const { unreadable, ...rows } = fanOut(portion, webhooks, lowWater);
          await this.intake.add(savepoint, rows);
          rejected.push(...unreadable);
        }
      });
    } catch (error) {
      const code = errorCode(error) ?? '';
      if (changes.length > 1 || !REFUSAL.test(code)) throw error;
      rejected.push(...changes.map((arrival) => ({ arrival, reason: `PostgreSQL refused it with ${code}.` })));
    }
    for (const message of rejected) await this.reject(round, message);
  }

  /** For a message that can never become a delivery. */
  private async reject({ transaction, source }: Round, message: Unreadable): Promise<void> {
    await this.intake.setAside(transaction, source, message);
    this.log.error({ stream_sequence: message.arrival.sequence, reason: message.reason }, 'Set a message aside');
  }
}

/** A change waits if it shares a key with a parked one, or with an earlier one that waits. */
function splitAt(parkedKeys: Set<string>, changes: ChangeArrival[]): Record<'free' | 'waiting', ChangeArrival[]> {
  const blocked = new Set(parkedKeys);
  const split = { free: [] as ChangeArrival[], waiting: [] as ChangeArrival[] };
  for (const change of changes) {
    const keys = keysOf(change.envelope);
    const waits = keys.some((key) => blocked.has(key));
    if (waits) for (const key of keys) blocked.add(key);
    split[waits ? 'waiting' : 'free'].push(change);
  }
  return split;
}
