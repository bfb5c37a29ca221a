import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from '@prometheus-io/client';
import { DataSource } from 'typeorm';
import { mailsEnded } from './mail-queue';

const CHUNK = 2000;

const some = (table: string, key: string, condition: string): string =>
  `${key} = ANY(ARRAY(SELECT ${key} FROM consents.${table} WHERE ${condition} LIMIT ${CHUNK} FOR UPDATE SKIP LOCKED))`;

const EXPIRE = `UPDATE consents.mails SET status = 'expired', finished_at = now(), sealed_link = NULL
  WHERE ${some('mails', 'id', "status = 'queued' AND expires_at <= now() AND due_at <= now()")}`;
const FORGET_MAILS = `DELETE FROM consents.mails WHERE ${some('mails', 'id', "finished_at < now() - interval '30 days'")}`;
const FORGET_QUOTAS = `DELETE FROM consents.mail_quotas WHERE ${some('mail_quotas', 'key', "coalesce(times[1] < now() - interval '1 hour', true)")}`;

const queued = new Gauge({ name: 'assent_mails_queued', help: 'Mails that the mail server has not taken yet' });

/** Gives up on mails whose links have expired, and deletes what has outlived its use. */
@Injectable()
export class MailHousekeeping implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'mail retention', log, idleMs: 15_000, step: () => this.tidy() });
  }

  onApplicationBootstrap(): void {
    // An alert on its increase would miss the very first.
    mailsEnded.inc({ status: 'failed' }, 0);
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async tidy(): Promise<boolean> {
    const run = async (sql: string): Promise<number> => (await this.database.query<[unknown, number]>(sql))[1];
    const expired = await run(EXPIRE);
    mailsEnded.inc({ status: 'expired' }, expired);
    const counts = [expired, await run(FORGET_MAILS), await run(FORGET_QUOTAS)];
    const [{ count }] = await this.database.query<[{ count: string }]>(
      "SELECT count(*) FROM consents.mails WHERE status = 'queued'",
    );
    queued.set(Number(count));
    return counts.includes(CHUNK);
  }
}
