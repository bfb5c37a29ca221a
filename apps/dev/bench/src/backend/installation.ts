import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Secret } from '@assent/contracts';
import { buildDigestLink, computeDigest, randomSalt } from '@assent/digest';
import { Api, Cluster, Stack, type Variables, eventWith, runAssent, runSql, waitFor } from '@assent/test-stack';
import { countRows } from './count-rows';
import { USERS, userNumber } from './user-numbers';
import { Workload } from './load';
import type { Mode } from './pace';

const DONE_PAGE = 'https://example.com/done';

/** All the load comes from one address. The limit is raised, not switched off, so that counting still costs its time. */
const SETTINGS = {
  ASSENT_RATE_LIMIT_DEVICE: '100000000',
  ASSENT_RATE_LIMIT_MANAGEMENT: '100000000',
  ASSENT_LOG_LEVEL: 'warn',
};

export const userId = (number: number): string => `user-${number}`;

/** Each pass over the users turns a choice round, so that every write changes a status and makes two messages. */
export function choicesFor(n: number, users: number = USERS): Record<string, boolean> {
  const pass = Math.floor(n / users);
  return { newsletter: pass % 2 === 0, analytics: pass % 4 < 2, ads: n % 3 === 0 };
}

/** An Assent under test, and the work that it can be given. */
export class Installation {
  private readonly writing: Workload[] = [];

  private constructor(
    readonly mode: Mode,
    readonly databaseUrl: string,
    readonly server: Stack | Cluster,
    readonly api: Api,
  ) {}

  static async start(mode: Mode, databaseUrl: string, more: Variables = {}): Promise<Installation> {
    const env = { ...SETTINGS, ...more, DATABASE_URL: databaseUrl };
    const server = mode === 'assent start' ? await Stack.start({ env }) : await Cluster.start({ env });
    return new Installation(mode, databaseUrl, server, await Api.forNewOrganization(server.endpoints));
  }

  stop(): Promise<unknown> {
    return this.server.stop();
  }

  get acknowledged(): number {
    return this.writing.reduce((sum, workload) => sum + workload.acknowledged, 0);
  }

  storedEvents(): Promise<number> {
    return countRows(this.databaseUrl, 'consents.events');
  }

  /** Resolves once every change so far has left the outbox and been read from the stream. Writes may go on meanwhile. */
  async relayed(): Promise<void> {
    const valueOf = async (query: string): Promise<string> =>
      (await runSql<{ value: string | null }>(this.databaseUrl, query))[0]?.value ?? '0';
    const none = (rows: string): Promise<unknown> =>
      waitFor('the outbox to be relayed', async () => (await countRows(this.databaseUrl, rows)) === 0, 300_000);

    await none(
      `consents.outbox_queue WHERE id <= ${await valueOf('SELECT max(id) AS value FROM consents.outbox_queue')}`,
    );
    await none(
      `webhooks.stream_position WHERE sequence < ${await valueOf('SELECT sequence AS value FROM consents.relay_state')}`,
    );
    // Left running, the statistics and the log would take their time from whatever is measured next.
    await none(`consents.uncounted_users WHERE queued_at < '${await valueOf('SELECT now()::text AS value')}'`);
    await none('consents.log_batches WHERE first_index IS NULL');
  }

  writes(userOf = (n: number): string => userId(userNumber(n)), users: number = USERS): Workload {
    return this.events(userOf, (n) => eventWith(choicesFor(n, users)));
  }

  events(userOf: (n: number) => string, eventOf: (n: number) => object, { url, token } = this.api): Workload {
    const body = (n: number): string => JSON.stringify({ user: { organization_user_id: userOf(n) }, ...eventOf(n) });
    return this.counted(
      new Workload(
        url,
        (n) => ({ path: '/v1/consents/events', token, body: body(n) }),
        undefined,
        () => this.relayed(),
      ),
    );
  }

  reads(userOf = (n: number): string => userId(userNumber(n))): Workload {
    const { url, token } = this.api;
    return new Workload(url, (n) => ({ path: `/v1/consents/users/${userOf(n)}?$by_organization_user_id=true`, token }));
  }

  /** Each user has a link that grants and one that refuses, and clicks them in turn. */
  async clicks(kind: 'digest' | 'pre-authorized'): Promise<Workload> {
    const { id: secretId, secret = '' } = await this.newSecret();
    const common = {
      baseUrl: this.api.url,
      key: this.api.credentials.public_key,
      secretId,
      secret,
      redirectUrl: DONE_PAGE,
    };
    const linkFor = async (n: number): Promise<string> => {
      const [user, choices] = [userId(userNumber(n)), choicesFor(n)];
      if (kind === 'digest') return buildDigestLink({ ...common, organizationUserId: user, event: eventWith(choices) });
      return (await this.api.createLink(user, choices, { redirect_url: DONE_PAGE, lifetime: 86_400 })).url;
    };
    const paths: string[] = [];
    while (paths.length < 2 * USERS) {
      const urls = await Promise.all(Array.from({ length: 50 }, (_, n) => linkFor(paths.length + n)));
      paths.push(...urls.map((url) => url.slice(this.api.url.length)));
    }
    // By GET, a link that would undo a withdrawal only shows a button. This is the button's request.
    const body = 'assent_button=1';
    const isGood = ({ text }: { text: string }): boolean => text.includes(`location: ${DONE_PAGE}\r\n`);
    return this.counted(
      new Workload(
        this.api.url,
        (n) => ({ path: paths[n % paths.length] ?? '', body }),
        isGood,
        () => this.relayed(),
      ),
    );
  }

  /** A new device of a known user, which is sent the whole status. */
  async syncs(): Promise<Workload> {
    const { id, secret = '' } = await this.newSecret();
    const none = { enabled: [], disabled: [] };
    const bodies = Array.from({ length: USERS }, (_, n) => {
      const [organizationUserId, salt, algorithm] = [userId(userNumber(n)), randomSalt(), 'hmac-sha256' as const];
      return JSON.stringify({
        source: { type: 'sdk-web', key: this.api.credentials.public_key },
        user: {
          id: `device-${n}`,
          regs: ['gdpr'],
          organization_user_id: organizationUserId,
          organization_user_id_algorithm: algorithm,
          organization_user_id_sid: id,
          organization_user_id_salt: salt,
          organization_user_id_digest: computeDigest({ algorithm, organizationUserId, secret, salt }),
          token: { created: '', updated: '', purposes: none, purposes_li: none, vendors: none, vendors_li: none },
        },
      });
    });
    return new Workload(
      this.api.url,
      (n) => ({ path: '/v1/sync', body: bodies[n % USERS] }),
      ({ text }) => text.includes('"synced":false'),
    );
  }

  /** Stores history through `assent import`, and gives the rate. */
  async import(folder: string, count: number, userOf: (n: number) => string, flags: string[] = []): Promise<number> {
    const file = join(folder, 'history.jsonl');
    await pipeline(function* () {
      for (let n = 0; n < count; n++) {
        const created_at = new Date(Date.UTC(2020, 0) + n * 1000);
        yield `${JSON.stringify({ user: { organization_user_id: userOf(n) }, created_at, ...eventWith(choicesFor(n)) })}\n`;
      }
    }, createWriteStream(file));

    const startedAt = performance.now();
    const args = ['import', file, '--organization', this.api.organizationId, ...flags];
    const { code, stderr } = await runAssent(args, { env: { DATABASE_URL: this.databaseUrl } });
    if (code !== 0) throw new Error(`The import failed: ${stderr}`);
    await rm(file);
    return (count * 1000) / (performance.now() - startedAt);
  }

  private newSecret(): Promise<Secret> {
    return this.api.ok('POST', '/v1/secrets', { name: 'Benchmark', algorithms: ['hmac-sha256'], salt_length: 16 });
  }

  private counted(workload: Workload): Workload {
    this.writing.push(workload);
    return workload;
  }
}
