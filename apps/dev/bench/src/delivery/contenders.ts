import { join } from 'node:path';
import type { WebhookHealth } from '@assent/contracts';
import { AssentProcess, runSql, waitFor } from '@assent/test-stack';
import { Client } from 'pg';
import { type Installation, userId } from '../backend/installation';
import type { Lab } from '../backend/lab';
import { userNumber } from '../backend/user-numbers';
import { load } from '../backend/load';
import { PEERS_FOLDER, installWhenStale } from '../peers';
import type { Arrival } from './arrivals';

/** Requests in flight, for every contender. It is Assent's default. */
export const CONCURRENCY = 16;

/** When the peer retries: e, e² and e³ seconds after each failure. */
const RETRY_SCHEDULE_SECONDS = [2.7, 10.1, 30.2];

export interface Backlog {
  deliveries: number;
  users: number;
}

/** Stores a backlog through the API while the webhook is paused, and then lets it go. Gives a way to remove it. */
export async function releaseFromAssent(
  assent: Installation,
  url: string,
  { deliveries, users }: Backlog,
): Promise<() => Promise<unknown>> {
  const settings = { event_types: ['event.created'], retry_schedule_seconds: RETRY_SCHEDULE_SECONDS, paused: true };
  const path = `/v1/webhooks/${(await assent.api.addWebhook(url, settings)).id}`;
  const { errors } = await load(
    assent.writes((n) => userId(userNumber(n, users)), users),
    { seconds: 300, count: deliveries },
  );
  if (errors > 0) throw new Error(`${errors} writes of the backlog failed`);

  await assent.relayed();
  const pending = async (): Promise<number> => (await assent.api.ok<WebhookHealth>('GET', `${path}/health`)).pending;
  await waitFor('the backlog to be stored', async () => (await pending()) >= deliveries, 300_000).catch(
    () => undefined,
  );
  const stored = await pending();
  if (stored !== deliveries)
    throw new Error(`${deliveries} writes were acknowledged, but ${stored} deliveries are pending`);
  await runSql(assent.databaseUrl, 'ANALYZE');
  await runSql(assent.databaseUrl, 'CHECKPOINT');
  await assent.api.ok('PATCH', path, { paused: false });
  return async () => {
    await waitFor('every delivery to be recorded', async () => (await pending()) === 0);
    await assent.api.ok('DELETE', path);
    await runSql(assent.databaseUrl, 'VACUUM');
  };
}

export type PeerMode = 'batched' | 'a queue for each user';

/** graphile-worker with a signed POST as its job, in a process and a database of its own. */
export class GraphileWorker {
  private constructor(
    private readonly mode: PeerMode,
    private readonly worker: AssentProcess,
    private readonly databaseUrl: string,
  ) {}

  static async start(lab: Lab, beside: Installation, mode: PeerMode): Promise<GraphileWorker> {
    installWhenStale();
    const databaseUrl = `${beside.databaseUrl}_${mode === 'batched' ? 'batched' : 'queued'}`;
    await runSql(beside.databaseUrl, `CREATE DATABASE ${new URL(databaseUrl).pathname.slice(1)}`);
    const worker = new AssentProcess([], {
      command: [process.execPath, join(PEERS_FOLDER, 'graphile-worker.mjs')],
      env: {
        DATABASE_URL: databaseUrl,
        CONCURRENCY: String(CONCURRENCY),
        BATCHED: String(mode === 'batched'),
        NO_LOG_SUCCESS: '1',
        NODE_ENV: 'production',
      },
    });
    await worker.until('the peer started', () => worker.stdout.includes('working'));
    return lab.keep(new GraphileWorker(mode, worker, databaseUrl));
  }

  /** Gives it what Assent delivered. One transaction holds it all, so the whole backlog appears at once. */
  async release(url: string, deliveries: Arrival[]): Promise<() => Promise<unknown>> {
    const inOrder = deliveries.toSorted((a, b) => a.sequence - b.sequence);
    // It takes jobs by `run_at`, so each gets its own, or the peer would be blamed for an order that it was never told.
    const jobs = inOrder.map(({ user, ...delivery }, index) => ({
      identifier: 'deliver',
      payload: { url, ...delivery },
      queue_name: this.mode === 'batched' ? null : user,
      run_at: new Date(Date.UTC(2020, 0) + index),
    }));

    const client = new Client(this.databaseUrl);
    await client.connect();
    try {
      await client.query('BEGIN');
      await client.query(
        `SELECT count(*) FROM graphile_worker.add_jobs(ARRAY(
           SELECT job FROM json_populate_recordset(NULL::graphile_worker.job_spec, $1) job))`,
        [JSON.stringify(jobs)],
      );
      await client.query('ANALYZE graphile_worker._private_jobs, graphile_worker._private_job_queues');
      await runSql(this.databaseUrl, 'CHECKPOINT');
      await client.query('COMMIT');
    } finally {
      await client.end();
    }
    return () => runSql(this.databaseUrl, 'VACUUM');
  }

  stop(): Promise<unknown> {
    return this.worker.stop('SIGKILL');
  }
}
