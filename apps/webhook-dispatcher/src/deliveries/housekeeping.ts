import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from 'prom-client';
import { DataSource } from 'typeorm';
import { DispatcherSettings } from '../settings';

const INTERVAL_MS = 15_000;
const CHUNK = 5000;

const backlog = new Gauge({
  name: 'assent_deliveries_pending',
  help: 'Deliveries waiting, those of paused webhooks aside',
});
const deadLetters = new Gauge({ name: 'assent_deliveries_dead', help: 'Deliveries that wait for a replay or a purge' });
const setAside = new Gauge({ name: 'assent_messages_set_aside', help: 'Stream messages that could not be read' });

/** Deletes what has outlived its retention, and keeps the gauges current. */
@Injectable()
export class Housekeeping implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    private readonly settings: DispatcherSettings,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'delivery retention', log, idleMs: INTERVAL_MS, step: () => this.tidy() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async tidy(): Promise<boolean> {
    const cutoff = new Date(Date.now() - this.settings.retentionMs);
    const [, deleted] = await this.database.query<[unknown, number]>(
      `DELETE FROM webhooks.deliveries WHERE id = ANY(ARRAY(
         SELECT id FROM webhooks.deliveries WHERE status IN ('delivered', 'purged') AND finished_at < $1
         ORDER BY finished_at LIMIT ${CHUNK} FOR UPDATE SKIP LOCKED
       ))`,
      [cutoff],
    );
    if (deleted === CHUNK) return true;

    await this.database.query('DELETE FROM webhooks.set_aside WHERE created_at < $1', [cutoff]);
    await this.measure();
    return false;
  }

  /** Counted webhook by webhook, so that the index passes over all that was delivered. */
  private async measure(): Promise<void> {
    const countOf = (status: string): string =>
      `sum((SELECT count(*) FROM webhooks.deliveries WHERE webhook_id = webhook.id AND status = '${status}'))`;
    const [counts] = await this.database.query<[Record<'pending' | 'dead' | 'set_aside', string | null>]>(
      `SELECT ${countOf('pending')} FILTER (WHERE NOT paused) AS pending, ${countOf('dead')} AS dead,
         (SELECT count(*) FROM webhooks.set_aside) AS set_aside
       FROM webhooks.webhooks webhook`,
    );
    backlog.set(Number(counts.pending));
    deadLetters.set(Number(counts.dead));
    setAside.set(Number(counts.set_aside));
  }
}
