import { isAddress } from '@assent/addresses';
import { chunksOf } from '@assent/batching';
import { PRIORITY } from '@assent/contracts';
import { isUuid, limitOf } from '@assent/database';
import { notFound } from '@assent/errors';
import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { untilPresentHoldersEnd } from '../database/open-transactions';
import { plainKeyOf } from '../suppressions/suppression-keys.rules';
import { type NewsRow, WatchRow } from './connector.entity';
import { ContactsRepository } from './contacts.repository';
import { Holders } from './holders';

const LOOP = 'contact watch';
const IDLE_MS = 500;
const AT_ONCE = 500;

const RULE = `(SELECT concat(catalogue_revision, ' ', address_field) FROM consents.organizations WHERE id = organization_id)`;

const WITH_WORK = `
  SELECT id FROM consents.connector_watches watch WHERE scan_after IS NOT NULL OR rule IS DISTINCT FROM ${RULE}
    OR (SELECT min(queued_at) FROM consents.contact_news WHERE connector_id = watch.id) IS NOT NULL
    OR (SELECT min(lapses_ms) FROM consents.contact_users WHERE connector_id = watch.id) <= $1
  ORDER BY random() LIMIT 20`;

const TAKE_NEWS = `
  WITH taken AS (
    DELETE FROM consents.contact_news WHERE ctid = ANY(ARRAY(
      SELECT ctid FROM consents.contact_news WHERE connector_id = $1 ORDER BY queued_at ${limitOf(AT_ONCE)}
    )) RETURNING user_ref, heir_ref, address, is_demanded
  )
  SELECT * FROM taken UNION ALL (SELECT user_ref, NULL, NULL, false FROM consents.contact_users
    WHERE connector_id = $1 AND lapses_ms <= $2 ORDER BY lapses_ms ${limitOf(AT_ONCE)})`;

/**
 * Keeps each connector's contacts in step with the users. The change stream would not do: imports, suppressions and
 * lapses put nothing on it.
 */
@Injectable()
export class Watcher implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    private readonly holders: Holders,
    private readonly contacts: ContactsRepository,
    private readonly supervisor: Supervisor,
    log: Log,
  ) {
    this.loop = new Loop({ name: LOOP, log, idleMs: IDLE_MS, step: () => this.round() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  async watch(watch: Pick<WatchRow, 'id' | 'organization_id' | 'purpose' | 'regulation'>): Promise<void> {
    await this.database.manager.insert(WatchRow, { ...watch, is_ready: false });
    this.loop.wake();
  }

  async unwatch(id: string): Promise<void> {
    await this.database.manager.delete(WatchRow, { id });
    await this.database.query(
      'DELETE FROM consents.contact_news WHERE connector_id NOT IN (SELECT id FROM consents.connector_watches)',
    );
  }

  locked<Result>(id: string, work: (transaction: EntityManager, watch: WatchRow) => Promise<Result>): Promise<Result> {
    return this.database.transaction(async (transaction) => {
      const lock = { mode: 'for_no_key_update' } as const;
      const watch = isUuid(id) && (await transaction.findOne(WatchRow, { where: { id }, lock }));
      if (!watch) throw notFound('Connector');
      return work(transaction, watch);
    });
  }

  /** The same, once the latest writes have been taken in. */
  upToDate<Result>(
    id: string,
    work: (transaction: EntityManager, watch: WatchRow) => Promise<Result>,
  ): Promise<Result> {
    return this.locked(id, async (transaction, watch) => {
      await this.takeNews(transaction, watch);
      return work(transaction, watch);
    });
  }

  private async round(): Promise<boolean> {
    const items = (await this.database.query<WatchRow[]>(WITH_WORK, [Date.now()])).map(({ id }) => id);
    let hasMore = false;
    const work = async (ids: string[]): Promise<void> => {
      for (const id of ids) {
        const step = this.locked(id, async (transaction, watch) => {
          const hasNews = await this.takeNews(transaction, watch);
          return (await this.scan(transaction, watch)) || hasNews;
        });
        const unlessDeleted = (error: Error): false | Promise<never> =>
          error.name !== 'NotFound' && Promise.reject(error);
        if (await step.catch(unlessDeleted)) hasMore = true;
      }
    };
    await this.supervisor.run({ loop: LOOP, items, keyOf: (id) => id, work });
    return hasMore;
  }

  /** Gives whether there may be more. */
  private async takeNews(transaction: EntityManager, watch: WatchRow): Promise<boolean> {
    const news = await transaction.query<NewsRow[]>(TAKE_NEWS, [watch.id, Date.now()]);
    if (news.length === 0) return false;
    const ofUsers = news.filter(({ user_ref }) => user_ref);
    const listed = news.flatMap(({ user_ref, address }) => (!user_ref && address ? [address] : []));
    const addresses = [...(await this.holders.follow(transaction, watch, ofUsers)), ...listed.filter(isAddress)];
    for (const some of chunksOf(addresses, 2 * AT_ONCE))
      await this.contacts.refresh(transaction, watch, some, PRIORITY.refusal);
    for (const domain of listed.filter((address) => address.startsWith('@')))
      await this.takeDomain(transaction, watch, plainKeyOf(domain));
    return news.length >= AT_ONCE;
  }

  /** Each of its addresses becomes news of its own, since there may be any number. */
  private async takeDomain(transaction: EntityManager, watch: WatchRow, domain: string): Promise<void> {
    await transaction.query(
      `INSERT INTO consents.contact_news (connector_id, address)
       SELECT connector_id, key FROM consents.contacts WHERE connector_id = $1 AND right(key, length($2)) = $2`,
      [watch.id, domain],
    );
  }

  /** Judges the next stretch of all users, for a new connector or under new settings. Gives whether there are more. */
  private async scan(transaction: EntityManager, watch: WatchRow): Promise<boolean> {
    const [{ rule }] = await transaction.query<[{ rule: string }]>(
      `SELECT ${RULE} AS rule FROM consents.connector_watches WHERE id = $1`,
      [watch.id],
    );
    const after = rule === watch.rule ? watch.scan_after : 0;
    if (after === null) return false;
    // A write that began before there was a watch leaves no news.
    if (watch.rule === null) await untilPresentHoldersEnd(this.database, 'consents.users', 'RowExclusiveLock');

    const users = await transaction.query<{ user_ref: string; position: number }[]>(
      `SELECT ref AS user_ref, position::float8 FROM consents.users
       WHERE organization_id = $1 AND position > $2 AND position > 0 ORDER BY users.position ${limitOf(AT_ONCE)}`,
      [watch.organization_id, after],
    );
    const addresses = await this.holders.judge(
      transaction,
      watch,
      users.map(({ user_ref }) => user_ref),
    );
    // What the first scan finds is left to the first comparison, which may have to wait for approval.
    await this.contacts.refresh(transaction, watch, addresses, watch.is_ready ? PRIORITY.repair : undefined);
    const scan_after = users[AT_ONCE - 1]?.position ?? null;
    await transaction.update(WatchRow, watch.id, { rule, scan_after, is_ready: watch.is_ready || scan_after === null });
    return scan_after !== null;
  }
}
