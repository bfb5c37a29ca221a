import http from 'node:http';
import https from 'node:https';
import { type Socket, isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import { HttpsProxyAgent } from 'https-proxy-agent';
import type { AddressGuard } from './address-guard';

/** Idle sockets are dropped before the 5 s after which many servers drop them. */
const KEEP_ALIVE = { keepAlive: true, keepAliveMsecs: 60_000, timeout: 4000 };

type ConnectArguments = Parameters<HttpsProxyAgent<string>['connect']>;

/** Tunnels to the address that the guard passed, not to the name, which the proxy might resolve differently. */
class GuardedProxyAgent extends HttpsProxyAgent<string> {
  constructor(
    proxyUrl: string,
    private readonly guard: AddressGuard,
  ) {
    super(proxyUrl, KEEP_ALIVE);
  }

  override async connect(...[request, options]: ConnectArguments): Promise<Socket> {
    const name = options.host ?? '';
    const host = await new Promise<string>((resolve, reject) => {
      this.guard.lookup(name, {}, (error, address) => (error ? reject(error) : resolve(address as string)));
    });
    if (!options.secureEndpoint) return super.connect(request, { ...options, host });

    // The tunnel forgets the URL's host, and would check the certificate against "localhost".
    return super.connect(request, {
      ...options,
      host,
      servername: isIP(name) ? '' : name,
      checkServerIdentity: (_host, certificate) => checkServerIdentity(name, certificate),
    });
  }
}

export function createAgents(
  guard: AddressGuard,
  proxyUrl?: string,
): { httpAgent: http.Agent; httpsAgent: http.Agent } {
  if (proxyUrl)
    return { httpAgent: new GuardedProxyAgent(proxyUrl, guard), httpsAgent: new GuardedProxyAgent(proxyUrl, guard) };
  const options = { ...KEEP_ALIVE, lookup: guard.lookup };
  return { httpAgent: new http.Agent(options), httpsAgent: new https.Agent(options) };
}
