import { createHmac } from 'node:crypto';
import { queryPrepared } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import type { EntityManager } from 'typeorm';
import { ConsentsSettings } from '../settings';
import { mailboxOf } from './mailbox.rules';

export const AN_HOUR = { mailbox: 3, tests: 20 };

/** `times` holds the last few, newest first. The row's lock settles a race between replicas. */
const TAKE = `INSERT INTO consents.mail_quotas AS quota VALUES ($1, ARRAY[clock_timestamp()])
  ON CONFLICT (key) DO UPDATE SET times = clock_timestamp() || quota.times[1:$2::int - 1]
  WHERE coalesce(quota.times[$2::int] < now() - interval '1 hour', true) RETURNING key`;

const withheld = new Counter({
  name: 'assent_mails_withheld_total',
  help: 'Mails that were not queued, because their mailbox or their organization’s tests had had enough for an hour',
});

/** Counts mails over the last hour. A key is a keyed hash, so it outlives an erasure and gives nobody away. */
@Injectable()
export class MailQuotas {
  constructor(private readonly settings: ConsentsSettings) {}

  /** Gives whether one more may go to this address, and if so counts it. */
  takeFor(transaction: EntityManager, organizationId: string, address: string): Promise<boolean> {
    return this.take(transaction, `${organizationId} ${mailboxOf(address)}`, AN_HOUR.mailbox);
  }

  takeTest(transaction: EntityManager, organizationId: string): Promise<boolean> {
    return this.take(transaction, organizationId, AN_HOUR.tests);
  }

  private async take(transaction: EntityManager, name: string, most: number): Promise<boolean> {
    const key = createHmac('sha256', this.settings.quotaKey).update(name).digest('base64url');
    const isAllowed = (await queryPrepared(transaction, TAKE, [key, most])).length > 0;
    if (!isAllowed) withheld.inc();
    return isAllowed;
  }
}
