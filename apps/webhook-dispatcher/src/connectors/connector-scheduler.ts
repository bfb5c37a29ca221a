import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '@assent/bus';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { LEASE_MS } from '../dispatch/leases.repository';
import { ConnectorCourier } from './connector-courier';
import { ConnectorSecrets } from './connector-secrets';
import { ConnectorsRepository, type Lease, nameOf } from './connectors.repository';
import { Reader } from './reader';
import type { Session } from './session';
import { ADAPTERS, Tools } from './tools/tools';

const POLL_MS = 250;
const RENEWAL_MS = 1000;
const MOST_JOBS = 100;
/** After this long a connector that is sending gives way, should others be waiting for a place. */
const TURN_MS = 30_000;
const REST_AFTER_FAULT_MS = 2000;

interface Running {
  stopping: AbortController;
  /** Stops it before another dispatcher could take the lease. */
  expiry: NodeJS.Timeout;
  done: Promise<void>;
}

/** Finds connectors that have work due, and runs it under a lease. */
@Injectable()
export class ConnectorScheduler implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly running = new Map<string, Running>();
  private readonly loop: Loop;
  private readonly renewal: Loop;

  constructor(
    private readonly connectors: ConnectorsRepository,
    private readonly secrets: ConnectorSecrets,
    private readonly tools: Tools,
    private readonly courier: ConnectorCourier,
    private readonly reader: Reader,
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    this.loop = new Loop({ name: 'connector scheduler', log, idleMs: POLL_MS, step: () => this.takeOnWork() });
    this.renewal = new Loop({ name: 'connector leases', log, idleMs: RENEWAL_MS, step: () => this.renew() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
    this.renewal.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.loop.stop();
    for (const { stopping } of this.running.values()) stopping.abort();
    await Promise.all([...this.running.values()].map(({ done }) => done));
    await this.renewal.stop();
  }

  wake(): void {
    this.loop.wake();
  }

  private async takeOnWork(): Promise<void> {
    if (!(await this.connectors.hasAny())) return;
    const due = await this.bus.request('assent.contacts.due', {});
    for (const lease of await this.connectors.acquire(due, [...this.running.keys()], MOST_JOBS - this.running.size)) {
      const stopping = new AbortController();
      setMaxListeners(0, stopping.signal);
      const expiry = setTimeout(() => stopping.abort(), LEASE_MS - RENEWAL_MS / 2);
      const done = this.run(lease, stopping.signal).finally(() => {
        clearTimeout(expiry);
        this.running.delete(nameOf(lease));
      });
      this.running.set(nameOf(lease), { stopping, expiry, done });
    }
  }

  private async renew(): Promise<void> {
    const jobs = [...this.running];
    if (jobs.length === 0) return;
    const held = await this.connectors.renew(jobs.map(([name]) => name));
    for (const [name, job] of jobs) {
      if (!held.includes(name)) job.stopping.abort();
      else if (this.running.get(name) === job) job.expiry.refresh();
    }
  }

  private async run({ connector_id, job }: Lease, signal: AbortSignal): Promise<void> {
    try {
      for (const endMs = Date.now() + TURN_MS; !signal.aborted && Date.now() < endMs;) {
        const session = await this.open(connector_id, signal);
        const hasMore = session && (await (job === 'send' ? this.courier.deliver(session) : this.reader.read(session)));
        if (!hasMore) break;
      }
    } catch (err) {
      if (!signal.aborted) this.log.error({ connector_id, job, err }, "A connector's work failed; retrying");
      await sleep(REST_AFTER_FAULT_MS, undefined, { signal }).catch(() => undefined);
    }
    // If this fails, the lease runs out.
    await this.connectors.release(connector_id, job).catch(() => undefined);
  }

  /** The row is read for each step, so that a pause or a new key counts at once. */
  private async open(id: string, signal: AbortSignal): Promise<Session | undefined> {
    const row = await this.connectors.find(id);
    if (!row) return undefined;
    const http = this.tools.connect({ ...row, api_key: this.secrets.open(row).apiKey }, signal);
    return { row, signal, tool: ADAPTERS[row.type].open(http, row.list_id) };
  }
}
