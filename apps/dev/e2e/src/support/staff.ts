import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Api, Stack, send } from '@assent/test-stack';

const CLIENT = { client_id: 'assent', client_secret: 'known to both' };

/** An installation whose members sign in at a real provider. In its first organization, a group may give the role. */
export class Staff {
  private constructor(
    private readonly provider: ChildProcess,
    readonly stack: Stack,
    readonly owner: Api,
  ) {}

  static async start() {
    const provider = fork(join(__dirname, 'oidc-provider.mjs'), { stdio: 'ignore', execArgv: [] });
    const [issuer] = await once(provider, 'message');
    const env = {
      ASSENT_OIDC_ISSUER: issuer,
      ASSENT_OIDC_CLIENT_ID: CLIENT.client_id,
      ASSENT_OIDC_CLIENT_SECRET: CLIENT.client_secret,
      ASSENT_OIDC_ROLE_CLAIM: 'groups',
      ASSENT_OIDC_ROLES: 'desk=support,it=admin',
      ASSENT_RATE_LIMIT_LOGIN: '0',
      ASSENT_RATE_LIMIT_MANAGEMENT: '0',
    };
    const stack = await Stack.start({ env });
    provider.send({ ...CLIENT, redirect_uris: [`${stack.endpoints.url}/v1/sign-in/callback`] });
    await once(provider, 'message');
    return new Staff(provider, stack, await Api.logIn(stack.endpoints.url, stack.credentials));
  }

  async stop() {
    this.provider.kill();
    await this.stack.stop();
  }

  /** What the provider says of an account from now on. */
  async setAccount(name: string, claims: object = {}) {
    this.provider.send([name, { email: `${name}@acme.example`, email_verified: true, ...claims }]);
    await once(this.provider, 'message');
  }

  async invite(name: string, role: string, api = this.owner) {
    await this.setAccount(name);
    return api.ok('POST', '/v1/members', { email: `${name}@acme.example`, role });
  }

  /** Goes through the sign-in as a browser would. `landing` is where that ends, and `ask` sends its cookies. */
  async signIn(account: string, query = '', alter = (url: string) => url) {
    const { url: assent } = this.owner;
    const jar = new Map<string, string>();
    const cookie = () => [...jar].map((pair) => pair.join('=')).join('; ');
    const lines: string[] = [];
    let url = `${assent}/v1/sign-in${query}`;
    while (!url.startsWith(`${assent}/console`)) {
      const form = url.includes('/interaction/') && { method: 'POST', body: new URLSearchParams({ account }) };
      const { headers } = await fetch(alter(url), { ...form, redirect: 'manual', headers: { cookie: cookie() } });
      for (const line of headers.getSetCookie()) jar.set(...line.split(/[=;]/, 2));
      lines.push(...headers.getSetCookie());
      if (!headers.has('location')) throw new Error(`${url} led nowhere`);
      url = new URL(headers.get('location'), url).href;
    }
    const ask = (method: string, path: string, body?: unknown, headers = {}) =>
      send(method, assent + path, body, { cookie: cookie(), origin: assent, ...headers });
    return { landing: new URL(url).hash, ask, setCookie: lines.find((line) => line.startsWith('assent-session')) };
  }
}
