import { join } from 'node:path';
import { freePort } from '@assent/embedded';
import { AssentProcess } from '@assent/test-stack';
import { PEERS_FOLDER, installWhenStale } from '../peers';
import { choicesFor } from './installation';
import { countRows } from './count-rows';
import { userNumber } from './user-numbers';
import { Workload } from './load';

const BASE_58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';

function subjectId(n: number): string {
  const number = userNumber(n);
  return `sub_${[58 * 58, 58, 1].map((weight) => BASE_58[Math.floor(number / weight) % 58]).join('')}`;
}

/** `@c15t/backend`, in a process of its own. */
export class Peer {
  readonly writes: Workload;
  readonly reads: Workload;

  private constructor(
    private readonly process: AssentProcess,
    private readonly databaseUrl: string,
    url: string,
  ) {
    // The peer takes a write with a `givenAt` that it has seen for a repeat, and stores nothing.
    const startedAt = Date.now() - 86_400_000;
    const consent = (n: number): object => ({
      type: 'cookie_banner',
      subjectId: subjectId(n),
      domain: 'example.com',
      preferences: choicesFor(n),
      givenAt: startedAt + n,
    });
    this.writes = new Workload(url, (n) => ({ path: '/subjects', body: JSON.stringify(consent(n)) }));
    this.reads = new Workload(url, (n) => ({ path: `/subjects/${subjectId(n % this.writes.acknowledged)}` }));
  }

  static async start(databaseUrl: string): Promise<Peer> {
    installWhenStale();
    const port = await freePort();
    const command = [process.execPath, join(PEERS_FOLDER, 'c15t-server.mjs')];
    const server = new AssentProcess([], {
      command,
      env: { DATABASE_URL: databaseUrl, PORT: String(port), NODE_ENV: 'production' },
    });
    await server.until('the peer listened', () => server.stdout.includes('listening'));
    return new Peer(server, databaseUrl, `http://127.0.0.1:${port}`);
  }

  storedConsents(): Promise<number> {
    return countRows(this.databaseUrl, 'consent');
  }

  stop(): Promise<unknown> {
    return this.process.stop('SIGKILL');
  }
}
