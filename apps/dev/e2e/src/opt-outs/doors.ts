import { type Api, type Choices, eventWith, runAssent, send } from '@assent/test-stack';
import { digestLinks } from '../links/links';
import { newOrganization, shared, userPath } from '../support';
import { addSecret, vouched } from '../support/devices';

export const LINK_DOORS = ['pre-authorized link', 'digest link', 'one-click', 'digest one-click'] as const;
export const PERSONAL_DOORS = [...LINK_DOORS, 'token', 'device'] as const;
export const HTTP_DOORS = [...PERSONAL_DOORS, 'API'] as const;
export const DOORS = [...HTTP_DOORS, 'import'] as const;

export const warningsIn = ({ headers }) => headers.get('assent-warning')?.split(', ') ?? [];
export const showsButton = ({ status, body }) => status === 200 && body.includes('<button');
export const oneClick = (url: string) => send('POST', url, 'List-Unsubscribe=One-Click');
export const pressButton = (url: string) => send('POST', url, 'assent_button=1');
export const ago = (minutes: number) => new Date(Date.now() - minutes * 60_000).toISOString();

export const listsOf = (choices: Choices) => ({
  enabled: Object.keys(choices).filter((id) => choices[id]),
  disabled: Object.keys(choices).filter((id) => !choices[id]),
});

/** Every way in which a choice can reach one organization. */
export class Doors {
  private constructor(
    readonly api: Api,
    private readonly digestLink: Awaited<ReturnType<typeof digestLinks>>,
  ) {}

  static async open() {
    const api = await newOrganization();
    const [digestLink] = await Promise.all([digestLinks(api), addSecret(api)]);
    return new Doors(api, digestLink);
  }

  /** The URL of a link of the door's kind. */
  async link(door: string, userId: string, event: object, action = 'event.create') {
    const link = { organization_user_id: userId, action };
    return door.startsWith('digest')
      ? this.digestLink({ redirect_url: undefined }, { ...link, event: JSON.stringify(event) })
      : (await this.api.ok('POST', '/v1/consents/links', { ...link, event })).url;
  }

  follow(door: string, url: string) {
    return door.endsWith('one-click') ? oneClick(url) : send('GET', url);
  }

  fromDevice(route: 'sync' | 'events', message: object) {
    return send('POST', `${this.api.url}/v1/${route}?key=${this.api.credentials.public_key}`, message);
  }

  cli(args: string[], input?: string) {
    return runAssent([...args, '--organization', this.api.organizationId], {
      env: { DATABASE_URL: shared.DATABASE_URL },
      input,
    });
  }

  rename(from: string, to: string) {
    return this.api.ok('PATCH', userPath(from), { organization_user_id: to });
  }

  async exists(userId: string) {
    return (await this.api.send('GET', userPath(userId))).status === 200;
  }

  async statuses() {
    const { data } = await this.api.ok('GET', '/v1/consents/users');
    return Object.fromEntries(data.map((user) => [user.organization_user_id ?? user.id, user.consents]));
  }

  /** A new organization that has imported this one's export. */
  async copy() {
    const [copy, { stdout }] = await Promise.all([Doors.open(), this.cli(['export'])]);
    expect(await copy.cli(['import', '-'], stdout)).toMatchObject({ code: 0 });
    return copy;
  }

  /** Makes a choice, insists that it was answered with success, and gives the warnings. `more` adds to the event. */
  async choose(door: (typeof DOORS)[number], userId: string, choices: Choices, more = {}) {
    const event = { ...eventWith(choices), ...more, user: { organization_user_id: userId, ...more.user } };
    if (door === 'import') {
      const { code, stderr } = await this.cli(['import', '-'], JSON.stringify({ created_at: ago(0), ...event }));
      expect([code, stderr]).toEqual([0, expect.any(String)]);
      return [...stderr.matchAll(/^line 1: warning (\w+)/gm)].map(([, code]) => code).sort();
    }
    const reply = await this.overHttp(door, userId, choices, event);
    expect([reply.status, typeof reply.body === 'string' ? reply.body : '']).toEqual([200, '']);
    return warningsIn(reply);
  }

  private async overHttp(door: string, userId: string, choices: Choices, event) {
    if (door === 'API') return this.api.send('POST', '/v1/consents/events', event);
    if (door === 'token') {
      const { id_token } = await this.api.ok('POST', '/v1/consents/tokens', { organization_user_id: userId });
      return this.api.with({ token: id_token }).send('POST', '/v1/consents/events', event);
    }
    if (door !== 'device') return this.follow(door, await this.link(door, userId, event));
    return this.fromDevice('events', {
      type: 'consent.given',
      created_at: event.created_at,
      user: { ...event.user, ...vouched(userId), regs: [event.regulation ?? 'gdpr'] },
      parameters: { purposes: listsOf(choices) },
    });
  }
}
