import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from '@prometheus-io/client';
import { DataSource } from 'typeorm';

const INTERVAL_MS = 15_000;

/** Counted webhook by webhook, so that the index passes over all that was delivered. */
const countOf = (status: string): string =>
  `sum((SELECT count(*) FROM webhooks.deliveries WHERE webhook_id = webhook.id AND status = '${status}'))`;

const MEASURES = [
  {
    name: 'assent_deliveries_pending',
    help: 'Deliveries waiting, those of paused webhooks aside',
    sql: `${countOf('pending')} FILTER (WHERE NOT paused)`,
  },
  { name: 'assent_deliveries_dead', help: 'Deliveries that have used up their retries', sql: countOf('dead') },
  {
    name: 'assent_webhooks_gone',
    help: 'Webhooks that are paused because their receiver answered 410',
    sql: 'count(*) FILTER (WHERE paused AND paused_reason IS NOT NULL)',
  },
  {
    name: 'assent_webhooks_waiting',
    help: 'Webhooks that have waited in the last minute because their receiver answered 429',
    sql: `count(*) FILTER (WHERE NOT paused AND waiting_until > now() - interval '1 minute')`,
  },
  {
    name: 'assent_messages_set_aside',
    help: 'Stream messages that could not be read',
    sql: '(SELECT count(*) FROM webhooks.set_aside)',
  },
].map(({ name, help, sql }) => ({ name, sql, gauge: new Gauge({ name, help }) }));

/** Keeps the gauges of the backlog current. */
@Injectable()
export class Gauges implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'delivery count', log, idleMs: INTERVAL_MS, step: () => this.measure() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async measure(): Promise<void> {
    const [counts] = await this.database.query<[Record<string, string | null>]>(
      `SELECT ${MEASURES.map(({ name, sql }) => `${sql} AS ${name}`).join()} FROM webhooks.webhooks webhook`,
    );
    for (const { name, gauge } of MEASURES) gauge.set(Number(counts[name]));
  }
}
