import { EmbeddedNats, EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { Api, Stack, send } from '@assent/test-stack';
import { Client } from 'pg';
import { folderWith, stoppedAtEnd } from '../support/shell';
import type { Version } from './releases';

export const NO_RATE_LIMITS = { ASSENT_RATE_LIMIT_LOGIN: '0', ASSENT_RATE_LIMIT_MANAGEMENT: '0' };

/** What a hosted NATS has, and the embedded one had in the first release. */
const NATS_DEFAULTS = { max_payload: 2 ** 20 };

/** Servers and keys that outlast the versions which run on them. */
export class Installation {
  private constructor(readonly env: Record<string, string>) {}

  static async start(): Promise<Installation> {
    const folder = folderWith();
    const postgres = stoppedAtEnd(new EmbeddedPostgres(folder, await freePort(), generateKey()));
    const nats = stoppedAtEnd(new EmbeddedNats(folder, await freePort(), generateKey(), NATS_DEFAULTS));
    await Promise.all([postgres.start(), nats.start()]);
    const keys = { ASSENT_SIGNING_KEYS: generateKey(), ASSENT_ENCRYPTION_KEYS: generateKey() };
    return new Installation({ DATABASE_URL: postgres.url, NATS_URL: nats.url, ...keys, ...NO_RATE_LIMITS });
  }

  /** One replica of every service. */
  async run({ command }: Version): Promise<Stack> {
    return stoppedAtEnd(await Stack.start({ command, env: this.env }));
  }

  /** Runs a statement in a transaction that stays open, and so keeps its locks, until `stop`. */
  async hold(statement: string) {
    const client = new Client(this.env.DATABASE_URL);
    await client.connect();
    await client.query(`BEGIN; ${statement}`);
    return stoppedAtEnd({ stop: () => client.end() });
  }
}

export const logIn = (stack: Stack) => Api.logIn(stack.endpoints.url, stack.credentials);

/** A link as it reaches whichever gateway `api` uses. */
export function at(api: Api, link: string): string {
  const { pathname, search } = new URL(link);
  return api.url + pathname + search;
}

/** Opens a link, and gives where it redirects to. */
export async function follow(api: Api, link: string, method = 'GET') {
  const { status, headers } = await send(method, at(api, link));
  return headers.get('location') ?? status;
}
