// What a first view of the notice fetches, and how soon it shows, beside two open-source notices.
import { once } from 'node:events';
import { type Server, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { errorMessage } from '@assent/errors';
import { Api, Stack } from '@assent/test-stack';
import { type Browser, chromium } from 'playwright-core';
import { median } from '../measure';
import { type Contender, contendersFor } from './contenders';

const NETWORKS = {
  loopback: { latency: 0, downloadThroughput: -1 },
  // Lighthouse's slow 4G.
  mobile: { latency: 150, downloadThroughput: 1_600_000 / 8 },
};
type Network = keyof typeof NETWORKS;

function siteFor(contenders: Contender[]): Server {
  const pages = contenders.map(({ name, tags, selector }) => {
    const watch = `new MutationObserver(() => document.querySelector('${selector}') && (window.shownMs ??= performance.now()))
      .observe(document, { childList: true, subtree: true })`;
    const head = `<title>Page</title><link rel="icon" href="data:,"><script>${watch}</script>${tags}`;
    return [`/${name}`, `<!doctype html><html lang="en">${head}<h1>Page</h1>`] as const;
  });
  const files = [...pages, ...contenders.flatMap(({ files }) => Object.entries(files))];
  const gzipped = new Map(files.map(([path, text]) => [path, gzipSync(text, { level: 9 })]));
  return createServer(({ url = '' }, response) => {
    const type = url.endsWith('.js') ? 'javascript' : url.endsWith('.css') ? 'css' : 'html';
    response.writeHead(200, { 'content-type': `text/${type}; charset=utf-8`, 'content-encoding': 'gzip' });
    response.end(gzipped.get(url) ?? gzipSync(''));
  });
}

/** With an empty cache. The bytes are the bodies as sent, without the page's own. */
async function firstView(browser: Browser, url: string, network: Network): Promise<{ bytes: number; ms: number }> {
  const page = await browser.newPage();
  const sizes: Promise<number>[] = [];
  page.on('response', (response) => {
    if (response.url() !== url)
      sizes.push(
        response
          .request()
          .sizes()
          .then(({ responseBodySize }) => responseBodySize),
      );
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Network.emulateNetworkConditions', {
    offline: false,
    uploadThroughput: -1,
    ...NETWORKS[network],
  });
  await page.goto(url);
  const ms = (await (await page.waitForFunction('window.shownMs')).jsonValue()) as number;
  const bytes = (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
  await page.close();
  return { bytes, ms };
}

async function compare(browser: Browser, siteUrl: string, contenders: Contender[], rounds: number): Promise<void> {
  const rows = new Map(
    contenders.map(({ name }) => [name, { bytes: 0, loopback: [] as number[], mobile: [] as number[] }]),
  );
  // They take turns, so that other work on the machine slows all alike.
  for (let round = 0; round < rounds; round++)
    for (const network of ['loopback', 'mobile'] as const)
      for (const [name, row] of rows) {
        const { bytes, ms } = await firstView(browser, `${siteUrl}/${name}`, network);
        row.bytes = bytes;
        row[network].push(ms);
      }

  const [ours] = rows.values();
  const time = (own: number[], assent: number[] = own): string =>
    `${median(own).toFixed(0)} ms (${(median(own) / median(assent)).toFixed(2)}x)`;
  console.log('| Notice | Fetched, gzipped | Shown on loopback | Shown on slow 4G |\n| --- | --- | --- | --- |');
  for (const [name, { bytes, loopback, mobile }] of rows)
    console.log(
      `| ${name} | ${(bytes / 1000).toFixed(1)} kB | ${time(loopback, ours?.loopback)} | ${time(mobile, ours?.mobile)} |`,
    );
}

async function main(): Promise<void> {
  const { rounds = '9' } = parseArgs({ options: { rounds: { type: 'string' } } }).values;
  if (!/^[1-9]\d?$/.test(rounds)) throw new Error('--rounds must be a whole number from 1 to 99.');
  const stack = await Stack.start();
  let site: Server | undefined;
  let browser: Browser | undefined;
  try {
    const contenders = await contendersFor(await Api.logIn(stack.endpoints.url, stack.credentials));
    await once((site = siteFor(contenders)).listen(0, '127.0.0.1'), 'listening');
    const executablePath = process.env.CHROMIUM_PATH ?? '/usr/bin/chromium';
    browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
    await compare(browser, `http://127.0.0.1:${(site.address() as AddressInfo).port}`, contenders, Number(rounds));
  } finally {
    await browser?.close();
    site?.close().closeAllConnections();
    await stack.stop();
  }
}

main().catch((error: unknown) => {
  console.error(`The benchmark failed: ${errorMessage(error)}`);
  process.exit(1);
});
