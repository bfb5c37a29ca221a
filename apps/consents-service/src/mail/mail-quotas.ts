import { createHmac } from 'node:crypto';
import { Turns } from '@assent/batching';
import { queryPrepared } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { DataSource, type EntityManager } from 'typeorm';
import { ConsentsSettings } from '../settings';
import { mailboxOf } from './mailbox.rules';

export const AN_HOUR = { mailbox: 3, tests: 20 };

/** `times` holds the last few, newest first. The row's lock settles a race between replicas. */
const TAKE = `INSERT INTO consents.mail_quotas AS quota VALUES ($1, ARRAY[clock_timestamp()])
  ON CONFLICT (key) DO UPDATE SET times = clock_timestamp() || quota.times[1:$2::int - 1]
  WHERE coalesce(quota.times[$2::int] < now() - interval '1 hour', true) RETURNING key`;

const GIVE_BACK = 'UPDATE consents.mail_quotas SET times = times[2:] WHERE key = $1';

const withheld = new Counter({
  name: 'assent_mails_withheld_total',
  help: 'Mails that were not queued, because their mailbox or their organization’s tests had had enough for an hour',
});

const nameOf = (organizationId: string, address: string): string => `${organizationId} ${mailboxOf(address)}`;

/** Counts mails over the last hour. A key is a keyed hash, so it outlives an erasure and gives nobody away. */
@Injectable()
export class MailQuotas {
  /** A rush on one organization's forms leaves the other connections for writes. */
  private readonly turns = new Turns(3);

  constructor(
    private readonly database: DataSource,
    private readonly settings: ConsentsSettings,
  ) {}

  /** Counts a mail before the transaction that queues it. If that fails, the person can try again at no cost. */
  async ifAllowed(organizationId: string, address: string, queue: () => Promise<unknown>): Promise<void> {
    if (!(await this.turns.take(organizationId, () => this.takeFor(this.database.manager, organizationId, address))))
      return;
    try {
      await queue();
    } catch (error) {
      const key = this.keyOf(nameOf(organizationId, address));
      await this.turns.take(organizationId, () => this.database.query(GIVE_BACK, [key]));
      throw error;
    }
  }

  /** Gives whether one more may go to this address, and if so counts it. */
  takeFor(transaction: EntityManager, organizationId: string, address: string): Promise<boolean> {
    return this.take(transaction, nameOf(organizationId, address), AN_HOUR.mailbox);
  }

  takeTest(transaction: EntityManager, organizationId: string): Promise<boolean> {
    return this.take(transaction, organizationId, AN_HOUR.tests);
  }

  private async take(transaction: EntityManager, name: string, most: number): Promise<boolean> {
    const isAllowed = (await queryPrepared(transaction, TAKE, [this.keyOf(name), most])).length > 0;
    if (!isAllowed) withheld.inc();
    return isAllowed;
  }

  private keyOf(name: string): string {
    return createHmac('sha256', this.settings.quotaKey).update(name).digest('base64url');
  }
}
