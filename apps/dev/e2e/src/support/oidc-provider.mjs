// A real OpenID provider, as a process of its own since Jest cannot load it. Its sign-in page takes any account's name.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { URLSearchParams } from 'node:url';
import Provider from 'oidc-provider';

const PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><label>Account <input name="account"></label><button>Continue</button></form>`;

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
// Another site than Assent's 127.0.0.1, as it would be in earnest.
const issuer = `http://localhost:${server.address().port}`;
process.send(issuer);
const [client] = await once(process, 'message');

const accounts = new Map();
const provider = new Provider(issuer, {
  clients: [client],
  claims: { email: ['email', 'email_verified'], profile: ['name', 'groups'] },
  cookies: { keys: ['only for tests'] },
  features: { devInteractions: { enabled: false } },
  findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts.get(sub) }) }),
});
const serve = provider.callback();

server.on('request', async (request, response) => {
  if (!request.url.startsWith('/interaction/')) return serve(request, response);
  if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(PAGE);
  const accountId = new URLSearchParams(await text(request)).get('account');
  if (!accountId) return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId: client.client_id });
  grant.addOIDCScope('openid email profile');
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
});
process.on('message', ([sub, claims]) => process.send(accounts.set(sub, claims).size));
process.on('disconnect', () => process.exit());
process.send('ready');
