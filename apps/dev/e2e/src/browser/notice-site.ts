import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { type Api, PACKAGE_ROOT } from '@assent/test-stack';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { stoppedAfterTest } from '../support';
import { userNamed } from './sync-device';

export const packageFile = (path: string) => readFileSync(join(PACKAGE_ROOT, 'node_modules', path), 'utf8');

const EVENTS = ['consent.changed', 'notice.shown', 'notice.hidden', 'notice.clickagree', 'preferences.shown'];

/** A page written for Didomi, under a strict policy. Its blocked scripts add to `ran`, and its listeners to `seen`. */
const pageFor = (api: Api, config: object) => `<!doctype html><html lang="en"><title>News</title>
  <meta name="viewport" content="width=device-width">
  <script nonce="n">
    didomiConfig = ${JSON.stringify(config)};
    ran = []; seen = []; shifts = 0;
    didomiEventListeners = ${JSON.stringify(EVENTS)}.map((event) => ({ event, listener: () => seen.push(event) }));
    didomiOnReady = [() => seen.push('ready')];
    new PerformanceObserver((list) => (shifts += list.getEntries().length)).observe({ type: 'layout-shift' });
  </script>
  <script nonce="n" src="${api.url}/v1/notice.js?key=${api.credentials.public_key}" async></script>
  <main><h1>News</h1>${'<p>Text</p>'.repeat(40)}<a href="#end">Last link</a></main>
  <script nonce="n" type="didomi/javascript" data-purposes="stats" src="/library.js"></script>
  <script nonce="n" type="didomi/javascript" data-purposes="stats, needed">ran.push('stats')</script>
  <script nonce="n" type="didomi/javascript" data-vendor="didomi:google">ran.push('google')</script>
  <script type="didomi/javascript">ran.push('injected')</script>`;

/** Any page error or violation of the policy fails the test. */
export async function openSite(browser: Browser, api: Api, options?: BrowserContextOptions) {
  const policy = `default-src 'none'; script-src 'nonce-n' 'strict-dynamic'; connect-src ${api.url}`;
  const server = createServer(({ url }, response) => {
    if (url === '/library.js') return void setTimeout(() => response.end("ran.push('library')"), 50);
    const config = JSON.parse(new URL(url, 'http://site').searchParams.get('config') ?? '{}');
    response
      .writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy })
      .end(pageFor(api, config));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const faults: string[] = [];
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.text().includes('Content Security Policy') && faults.push(message.text()));
  stoppedAfterTest({
    async stop() {
      await context.close();
      server.close().closeAllConnections();
      expect(faults).toEqual([]);
    },
  });

  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    page,
    url,
    banner: page.locator('#didomi-notice'),
    async load(user?: string, more = {}) {
      const config = { user: user && userNamed(user), sync: { enabled: true, timeout: 60_000 }, ...more };
      await page.goto(`${url}/?${new URLSearchParams({ config: JSON.stringify(config) })}`);
      await page.waitForFunction(() => seen.includes('ready'));
    },
    press: (name: string) => page.getByRole('button', { name, exact: true }).last().click(),
    sees: (text: string) => page.getByText(text).first().waitFor(),
    untilRan: (...names: string[]) => page.waitForFunction((names) => ran.join() === names, names.join()),
    choices: () => page.evaluate(() => ['stats', 'ads'].map(Didomi.getUserConsentStatusForPurpose)),
  };
}

export async function axeViolations(page: Page) {
  await page.evaluate(packageFile('axe-core/axe.min.js'));
  const { violations } = await page.evaluate(() => axe.run({ preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
