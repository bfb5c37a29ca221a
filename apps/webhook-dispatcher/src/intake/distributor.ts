import { errorCode } from '@assent/errors';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { type Arrival, type Subscription, type Unreadable, fanOut } from './fan-out';
import { IntakeRepository } from './intake.repository';

/** PostgreSQL's classes for bad data, a broken constraint and a value that is too large. Trying again would not help. */
const REFUSAL = /^(22|23|54)...$/;

export interface Batch {
  arrivals: Arrival[];
  /** What their numbers count: a generation of the stream, or the outbox. */
  source: string;
  lowWater: number;
}

/** Turns changes into deliveries, wherever they came from. One that cannot be stored is set aside, and the rest go on. */
@Injectable()
export class Distributor {
  constructor(
    private readonly intake: IntakeRepository,
    private readonly log: Log,
  ) {}

  /** Gives whether any of their organizations has a webhook. */
  async distribute(transaction: EntityManager, { arrivals, source, lowWater }: Batch): Promise<boolean> {
    if (arrivals.length === 0) return false;
    const organizationIds = new Set(arrivals.map(({ envelope }) => envelope?.organizationId ?? ''));
    const webhooks = await this.intake.subscriptions(transaction, [...organizationIds]);

    for (const message of await this.add(transaction, arrivals, webhooks, lowWater)) {
      await this.intake.setAside(transaction, source, message);
      this.log.error({ stream_sequence: message.arrival.sequence, reason: message.reason }, 'Set a message aside');
    }
    return webhooks.length > 0;
  }

  private async add(
    transaction: EntityManager,
    arrivals: Arrival[],
    webhooks: Subscription[],
    lowWater: number,
  ): Promise<Unreadable[]> {
    const { unreadable, ...rows } = fanOut(arrivals, webhooks, lowWater);
    if (rows.wanted.length + rows.junctions.length === 0) return unreadable;
    try {
      // Nested, and so a savepoint.
      await transaction.transaction((nested) => this.intake.add(nested, rows));
      return unreadable;
    } catch (error) {
      const code = errorCode(error) ?? '';
      if (!REFUSAL.test(code)) throw error;
      const half = arrivals.length >> 1;
      if (half === 0) return arrivals.map((arrival) => ({ arrival, reason: `PostgreSQL refused it with ${code}.` }));
      const first = await this.add(transaction, arrivals.slice(0, half), webhooks, lowWater);
      return [...first, ...(await this.add(transaction, arrivals.slice(half), webhooks, lowWater))];
    }
  }
}
