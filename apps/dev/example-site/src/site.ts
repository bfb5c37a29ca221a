import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, type Server, type ServerResponse, createServer } from 'node:http';
import { join } from 'node:path';
import { leftByDidomi } from './left-by-didomi';
import type { SiteSettings } from './set-up';
import { vouchFor } from './vouch';

const MAX_NAME_LENGTH = 100;

const pageFile = (name: string): string => readFileSync(join(__dirname, 'page', name), 'utf8');

function send(response: ServerResponse, type: string, body: string, status = 200): void {
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' }).end(body);
}

/** A site with a login that asks for no password. Everything else is as a real one would do it. */
export function createSite({ secret, client }: SiteSettings): Server {
  const namesByToken = new Map<string, string>();
  const html = (name: string): string =>
    pageFile(name).replace('{{assent}}', client.apiPath).replace('{{key}}', client.key);
  const files = new Map<string, [type: string, body: string]>([
    ['/', ['text/html', html('index.html')]],
    ['/own', ['text/html', html('own.html')]],
    ['/own.js', ['text/javascript', pageFile('own.js')]],
    ['/page.js', ['text/javascript', pageFile('page.js')]],
    ['/page.css', ['text/css', pageFile('page.css')]],
  ]);

  function answer({ method, url = '/', headers }: IncomingMessage, response: ServerResponse): void {
    const [path = '', query] = url.split('?');
    const file = files.get(path);
    if (file) return send(response, ...file);
    if (path === '/left-by-didomi')
      return send(response, 'application/json', JSON.stringify(leftByDidomi(client.purposes)));
    if (path !== '/account' && path !== '/didomi-config.js') return send(response, 'text/plain', 'Page not found', 404);

    let token = /(?:^|; )login=([\w-]+)/.exec(headers.cookie ?? '')?.[1] ?? '';
    if (method === 'DELETE') namesByToken.delete(token);
    if (method === 'POST') {
      const name = new URLSearchParams(query).get('name')?.trim().toLowerCase();
      if (!name || name.length > MAX_NAME_LENGTH) {
        return send(response, 'text/plain', `A name has 1 to ${MAX_NAME_LENGTH} characters.`, 400);
      }
      namesByToken.set((token = randomUUID()), name);
      response.setHeader('set-cookie', `login=${token}; Path=/; HttpOnly; SameSite=Strict`);
    }
    const name = namesByToken.get(token);
    const user = name && vouchFor(name, secret);
    if (path === '/account') return send(response, 'application/json', JSON.stringify({ client, name, user }));
    const config = { user, sync: { enabled: true, delayNotice: true } };
    send(response, 'text/javascript', `window.didomiConfig = ${JSON.stringify(config)};`);
  }

  return createServer(answer);
}
