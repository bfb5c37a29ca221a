import { Bus } from '@assent/bus';
import type { Credentials, Link, Scope, Webhook } from '@assent/contracts';
import type { ConsentEvent, User } from '@assent/event-schema';
import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import { Description } from './description';
import type { Endpoints } from './stack';

export interface Reply<Body> {
  status: number;
  headers: Headers;
  /** Parsed if it is JSON, and otherwise text. */
  body: Body;
}

/** Tests of this stack check every answer. Other stacks may be older releases, or there to be measured. */
const checkedUrl = (): string | undefined => (JSON.parse(process.env.SHARED_STACK ?? '{}') as Partial<Endpoints>).url;
let description: Promise<Description> | undefined;

async function checkAgainstDescription(method: string, url: string, reply: Reply<unknown>): Promise<void> {
  const { origin, pathname } = new URL(url);
  if (origin !== checkedUrl()) return;
  description ??= Description.at(origin);
  (await description).check(method, pathname, reply);
}

/** Sends a request without following redirects. Text and bytes go as they are, anything else as JSON. */
export async function send<Body = unknown>(
  method: string,
  url: string,
  body?: unknown,
  headers = {},
): Promise<Reply<Body>> {
  const isRaw = body === undefined || typeof body === 'string' || ArrayBuffer.isView(body);
  const response = await fetch(url, {
    method,
    redirect: 'manual',
    headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
    body: isRaw ? (body as string | undefined) : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
  const reply = {
    status: response.status,
    headers: response.headers,
    body: (isJson ? JSON.parse(text) : text) as Body,
  };
  await checkAgainstDescription(method, url, reply);
  return reply;
}

export function connectBus(NATS_URL: string): Promise<Bus> {
  const environment = new Environment({ NATS_URL, ASSENT_LOG_LEVEL: 'silent' });
  return Bus.connect('test', environment, createLog('test', environment));
}

/** Lends `work` a connection to the installation's NATS. */
export async function withBus<T>({ NATS_URL }: Endpoints, work: (bus: Bus) => Promise<T>): Promise<T> {
  const bus = await connectBus(NATS_URL);
  try {
    return await work(bus);
  } finally {
    await bus.close();
  }
}

/** One organization's view of the REST API. */
export class Api {
  constructor(
    readonly url: string,
    readonly credentials: Credentials,
    readonly token: string,
  ) {}

  static async logIn(url: string, credentials: Credentials): Promise<Api> {
    const login = { type: 'api-key', key: credentials.api_key, secret: credentials.api_secret };
    const { access_token } = await new Api(url, credentials, '').ok<{ access_token: string }>(
      'POST',
      '/v1/sessions',
      login,
    );
    return new Api(url, credentials, access_token);
  }

  static async forNewOrganization(endpoints: Endpoints): Promise<Api> {
    const credentials = await withBus(endpoints, (bus) => bus.request('assent.organizations.create', { name: 'Test' }));
    return Api.logIn(endpoints.url, credentials);
  }

  get organizationId(): string {
    return this.credentials.organization_id;
  }

  /** The same organization, through another gateway or with another token. */
  with({ url = this.url, token = this.token }: { url?: string; token?: string }): Api {
    return new Api(url, this.credentials, token);
  }

  /** The same organization, through a new key that has these scopes. */
  async withScopes(...scopes: Scope[]): Promise<Api> {
    const { key, secret } = await this.ok<{ key: string; secret: string }>('POST', '/v1/keys', { scopes });
    return Api.logIn(this.url, { ...this.credentials, api_key: key, api_secret: secret });
  }

  send<Body = unknown>(method: string, path: string, body?: unknown, headers = {}): Promise<Reply<Body>> {
    return send<Body>(method, this.url + path, body, { authorization: `Bearer ${this.token}`, ...headers });
  }

  /** Gives the body, and throws unless the status is 2xx. */
  async ok<Body = unknown>(method: string, path: string, body?: unknown): Promise<Body> {
    const reply = await this.send<Body>(method, path, body);
    if (reply.status >= 300)
      throw new Error(`${method} ${path} answered ${reply.status}: ${JSON.stringify(reply.body)}`);
    return reply.body;
  }

  /** Records choices of purposes, such as `{ newsletter: false }`. `more` holds further fields of the event. */
  choose(userId: string, choices: Choices, more: object = {}): Promise<ConsentEvent> {
    return this.ok('POST', '/v1/consents/events', {
      user: { organization_user_id: userId },
      ...eventWith(choices),
      ...more,
    });
  }

  user(userId: string, regulation = 'gdpr'): Promise<User> {
    return this.ok(
      'GET',
      `/v1/consents/users/${encodeURIComponent(userId)}?$by_organization_user_id=true&regulation=${regulation}`,
    );
  }

  async choicesOf(userId: string, regulation?: string): Promise<Choices> {
    return choicesIn(await this.user(userId, regulation));
  }

  addWebhook(url: string, more: object = {}): Promise<Webhook & { signing_secret: string }> {
    return this.ok('POST', '/v1/webhooks', { url, ...more });
  }

  createLink(userId: string, choices: Choices, more: object = {}): Promise<Link> {
    const link = { organization_user_id: userId, action: 'event.create', event: eventWith(choices), ...more };
    return this.ok('POST', '/v1/consents/links', link);
  }
}

/** By purpose ID. */
export type Choices = Record<string, boolean | null>;

export function eventWith(choices: Choices): Pick<ConsentEvent, 'consents'> {
  return { consents: { purposes: Object.entries(choices).map(([id, enabled]) => ({ id, enabled })) } };
}

export function choicesIn({ consents }: Pick<ConsentEvent, 'consents'>): Choices {
  return Object.fromEntries((consents.purposes ?? []).map(({ id, enabled }) => [id, enabled ?? null]));
}
