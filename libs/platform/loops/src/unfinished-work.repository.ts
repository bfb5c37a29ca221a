import { Injectable } from '@nestjs/common';
import { DataSource, MoreThanOrEqual, Raw, type Repository } from 'typeorm';
import { UnfinishedWorkRow } from './unfinished-work.entity';

/** An item is set aside when this many attempts that it had alone have failed. */
const ATTEMPTS_ALONE = 2;
/** Then it rests for a minute, and eight times as long after each further failure, up to a day. */
const REST = `CASE WHEN work.attempts + 1 < ${ATTEMPTS_ALONE} THEN 0
  ELSE least(8 ^ least(work.attempts + 1 - ${ATTEMPTS_ALONE}, 4), 24 * 60) END * interval '1 minute'`;

const IS_SET_ASIDE = { attempts: MoreThanOrEqual(ATTEMPTS_ALONE) };
const NOW = (): string => 'now()';

/** Every statement commits by itself, outside the work's transaction, so that it outlives a rollback or a kill. */
@Injectable()
export class UnfinishedWorkRepository {
  private readonly rows: Repository<UnfinishedWorkRow>;
  private readonly table: string;

  constructor(database: DataSource) {
    this.rows = database.getRepository(UnfinishedWorkRow);
    this.table = this.rows.metadata.tablePath;
  }

  /**
   * Which of these must be tried alone. An unfinished batch that had any of them is broken up into its items, unless its
   * ID starts with `owner`, who is still at it, and it is not the one that has `failed`.
   */
  async suspects(loop: string, keys: string[], owner: string, failed = ''): Promise<Set<string>> {
    const rows = await this.rows.query<{ item: string }[]>(
      `WITH broken AS (
         DELETE FROM ${this.table} WHERE loop = $1 AND batch IS NOT NULL AND (NOT starts_with(item, $3) OR item = $4)
           AND EXISTS (SELECT unnest(batch) INTERSECT SELECT unnest($2::text[]))
         RETURNING batch
       ), added AS (
         INSERT INTO ${this.table} (loop, item) SELECT $1, unnest(batch) FROM broken ORDER BY 2 ON CONFLICT DO NOTHING
       )
       SELECT unnest(batch) AS item FROM broken UNION SELECT item FROM ${this.table} WHERE loop = $1 AND item = ANY($2)`,
      [loop, keys, owner, failed],
    );
    return new Set(rows.map(({ item }) => item));
  }

  async beginBatch(loop: string, id: string, keys: string[]): Promise<void> {
    await this.rows.insert({ loop, item: id, batch: keys });
  }

  /** Counts the attempt as failed until it has ended. Gives `false`, and counts nothing, if the item is resting. */
  async beginAlone(loop: string, key: string): Promise<boolean> {
    const begun = await this.rows.query<unknown[]>(
      `INSERT INTO ${this.table} AS work (loop, item, attempts) VALUES ($1, $2, 1)
       ON CONFLICT (loop, item) DO UPDATE SET attempts = work.attempts + 1, error = NULL, retry_at = now() + ${REST}
       WHERE work.retry_at <= now() RETURNING true`,
      [loop, key],
    );
    return begun.length > 0;
  }

  async finish(loop: string, item: string): Promise<void> {
    await this.rows.delete({ loop, item });
  }

  async fail(loop: string, item: string, error: string): Promise<void> {
    await this.rows.update({ loop, item }, { error });
  }

  async uncount(loop: string, item: string): Promise<void> {
    await this.rows.update({ loop, item }, { attempts: () => 'greatest(attempts - 1, 0)', retry_at: NOW });
  }

  async resting(loop: string): Promise<string[]> {
    const rows = await this.rows.findBy({ loop, retry_at: Raw((at) => `${at} > now()`) });
    return rows.map(({ item }) => item);
  }

  /** The first `limit` items that are set aside, and how many there are. */
  listSetAside(limit: number): Promise<[UnfinishedWorkRow[], number]> {
    return this.rows.findAndCount({ where: IS_SET_ASIDE, order: { loop: 'ASC', item: 'ASC' }, take: limit });
  }

  countSetAside(): Promise<{ loop: string; count: number }[]> {
    const query = this.rows.createQueryBuilder().select('loop').addSelect('count(*)::int', 'count');
    return query.where(IS_SET_ASIDE).groupBy('loop').getRawMany();
  }

  /** Ends the rest of every item that is set aside. */
  async retrySetAside(): Promise<void> {
    await this.rows.update(IS_SET_ASIDE, { retry_at: NOW });
  }

  /** What has long been due, and was not asked for, is no longer there to be done: its user was erased, say. */
  async forgetAbandoned(): Promise<void> {
    await this.rows.delete({ retry_at: Raw((at) => `${at} < now() - interval '1 hour'`) });
  }
}
