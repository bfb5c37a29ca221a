import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Api, Choices } from '@assent/test-stack';
import type { Browser, BrowserContextOptions, Page, Route } from 'playwright-core';
import { stoppedAfterTest } from '../support';
import { vouched } from '../support/devices';

export const PURPOSES = { ads: 1, news: 2 };

export function userNamed(id: string, options = {}) {
  const user = vouched(id, options);
  return {
    organizationUserId: id,
    organizationUserIdAuthAlgorithm: user.organization_user_id_algorithm,
    organizationUserIdAuthSid: user.organization_user_id_sid,
    organizationUserIdAuthDigest: user.organization_user_id_digest,
    organizationUserIdExp: user.organization_user_id_exp,
  };
}

/** A site on another origin, whose page only loads the gateway's script. */
async function startSite(gatewayUrl: () => string) {
  const server = createServer((_request, response) =>
    response.setHeader('content-type', 'text/html').end(`<script src="${gatewayUrl()}/v1/sync-client.js"></script>`),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stoppedAfterTest({ stop: () => server.close().closeAllConnections() });
  return `http://127.0.0.1:${server.address().port}`;
}

/** One tab of a browser context. */
export class Device {
  syncRequests = 0;

  private constructor(
    /** Another one takes effect when the page is next loaded. */
    public api: Api,
    private readonly siteUrl: string,
    readonly page: Page,
  ) {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    page.on('request', (request) => void (this.syncRequests += Number(request.url().endsWith('/v1/sync'))));
    stoppedAfterTest({ stop: () => expect(errors).toEqual([]) });
  }

  static async open(browser: Browser, api: Api, options?: BrowserContextOptions) {
    const context = await browser.newContext(options);
    stoppedAfterTest({ stop: () => context.close() });
    const device = new Device(api, await startSite(() => device.api.url), await context.newPage());
    return device;
  }

  /** Chromium takes every name under `localhost` for this machine. */
  async newTab(host = '127.0.0.1') {
    return new Device(this.api, this.siteUrl.replace('127.0.0.1', host), await this.page.context().newPage());
  }

  /** Loads the page anew. Events collect in `window.seen`. */
  async start(userId?: string, { sync = {}, ...more } = {}) {
    await this.page.goto(this.siteUrl);
    const config = {
      apiPath: this.api.url,
      key: this.api.credentials.public_key,
      purposes: PURPOSES,
      user: userId && userNamed(userId),
      sync: { enabled: true, delayNotice: true, timeout: 60_000, ...sync },
      ...more,
    };
    await this.page.evaluate((config) => {
      window.client = Assent.createSyncClient(config);
      window.seen = { syncReady: [], consentChanged: [] };
      for (const name in seen) client.on(name, (event) => seen[name].push(event));
    }, config);
  }

  async load(userId?: string, config = {}) {
    await this.start(userId, config);
    await this.page.evaluate(() => client.ready);
    return this;
  }

  call(method: string, ...args: unknown[]) {
    return this.page.evaluate(([method, args]) => client[method](...args), [method, args]);
  }

  choose(purposes: Choices) {
    return this.call('setChoices', { purposes });
  }

  async choices() {
    return (await this.call('getStatus')).purposes;
  }

  seen(name: string) {
    return this.page.evaluate((name) => JSON.parse(JSON.stringify(seen[name])), name);
  }

  async cookie() {
    return (await this.page.context().cookies()).find(({ name }) => name === 'didomi_dcs')?.value;
  }

  setCookie(name: string, value: string) {
    return this.page.context().addCookies([{ name, value, url: this.siteUrl }]);
  }

  /** Makes a route unreachable, until the function that it gives is called. */
  async cut(route: 'sync' | 'events', handle = (request: Route) => request.abort()) {
    await this.page.route(`**/v1/${route}`, handle);
    return () => this.page.unroute(`**/v1/${route}`);
  }

  /** Lets the next sync reach the server, and holds its answer back. */
  async holdNextAnswer() {
    const held = { release: undefined };
    await this.page.route(
      '**/v1/sync',
      async (route) => {
        const response = await route.fetch();
        held.release = () => route.fulfill({ response });
      },
      { times: 1 },
    );
    return held;
  }
}
