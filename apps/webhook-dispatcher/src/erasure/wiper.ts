import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { openLanes } from '../lanes/lane-sql';
import { type Ended, remainsOf } from './remains';

const POLL_MS = 400;
const CHUNK = 200;

/** Wipes the deliveries of erased users: at once if they have ended, and otherwise when they do. */
@Injectable()
export class Wiper implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'delivery wiping', log, idleMs: POLL_MS, step: () => this.wipe() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  wake(): void {
    this.loop.wake();
  }

  /** Wipes one chunk, and gives whether there may be more. */
  async wipe(): Promise<boolean> {
    const toWipe = `webhooks.deliveries WHERE erasure = 'due' AND status <> 'pending' ORDER BY finished_at`;
    if ((await this.database.query<unknown[]>(`SELECT FROM ${toWipe} LIMIT 1`)).length === 0) return false;

    return this.database.transaction(async (transaction) => {
      const isKept = `type = 'user.deleted' AND status = 'dead'`;
      const rows = await transaction.query<(Ended & { id: string })[]>(
        `SELECT id, type, status, attempts, attempt_log,
           CASE WHEN ${isKept} THEN body END AS body, CASE WHEN ${isKept} THEN payload END AS payload
         FROM ${toWipe} LIMIT ${CHUNK} FOR UPDATE`,
      );
      const remains = rows.map(remainsOf);
      // Under `recover`, later deliveries may have been waiting behind one that is now purged.
      await transaction.query(
        `WITH wiped AS (
           UPDATE webhooks.deliveries delivery SET erasure = 'done', status = remains.status, body = remains.body,
             attempt_log = remains.attempt_log, payload = '', attempts = '[]', user_hash = NULL
           FROM unnest($1::uuid[], $2::text[], $3::text[], $4::bytea[]) AS remains (id, status, attempt_log, body)
           WHERE delivery.id = remains.id AND delivery.id = ANY($1) RETURNING user_key, webhook_id, delivery.status
         )
         ${openLanes(`wiped WHERE status = 'purged'`)}`,
        [
          rows.map(({ id }) => id),
          remains.map(({ status }) => status),
          remains.map(({ attempt_log }) => attempt_log),
          remains.map(({ body }) => body),
        ],
      );
      return rows.length === CHUNK;
    });
  }
}
