import { buildDigestLink, computeDigest } from '@assent/digest';
import { Api, type Endpoints, Receiver, send, waitFor } from '@assent/test-stack';
import { REFUSAL } from './bodies';

const SECRET = { id: 'site', secret: 'known to the bystander' };
const PAUSE_MS = 300;
const DELIVERY_PATIENCE_MS = 60_000;

type Door = (api: Api, name: string) => Promise<{ status: number }>;

/** Every way in which a person says no. */
const DOORS: Record<string, Door> = {
  'the API': (api, name) => api.send('POST', '/v1/consents/events', { organization_user_id: name, ...REFUSAL }),
  async 'a pre-authorized link'(api, name) {
    return send('GET', (await api.createLink(name, { news: false })).url);
  },
  'a digest link'({ url, credentials }, organizationUserId) {
    const signer = { baseUrl: url, key: credentials.public_key, secretId: SECRET.id, secret: SECRET.secret };
    return send('GET', buildDigestLink({ ...signer, organizationUserId, event: REFUSAL }));
  },
  async 'a consent token'(api, name) {
    const { id_token } = await api.ok<{ id_token: string }>('POST', '/v1/consents/tokens', {
      organization_user_id: name,
    });
    return api.with({ token: id_token }).send('POST', '/v1/consents/events', REFUSAL);
  },
  'a device'({ url, credentials }, name) {
    const algorithm = 'hmac-sha256';
    const user = {
      id: `phone-of-${name}`,
      organization_user_id: name,
      organization_user_id_algorithm: algorithm,
      organization_user_id_sid: SECRET.id,
      organization_user_id_digest: computeDigest({ algorithm, organizationUserId: name, secret: SECRET.secret }),
    };
    const parameters = { purposes: { enabled: [], disabled: ['news'] } };
    return send('POST', `${url}/v1/events`, {
      type: 'consent.given',
      source: { key: credentials.public_key },
      user,
      parameters,
    });
  },
};

/** Another organization, whose people keep opting out. None of them tries twice. */
export class Bystander {
  readonly names: string[] = [];
  private failures: string[] = [];
  private slowestMs = 0;
  private count = 0;
  private readonly underWay = new Set<Promise<void>>();
  private readonly timer = setInterval(() => this.optOut(), PAUSE_MS);

  private constructor(
    private readonly api: Api,
    private readonly receiver: Receiver,
    private readonly delivered: Set<string>,
  ) {}

  static async start(endpoints: Endpoints): Promise<Bystander> {
    const api = await Api.forNewOrganization(endpoints);
    const delivered = new Set<string>();
    const receiver = await Receiver.start(
      ({ body }) => {
        if (body.type === 'event.created') delivered.add(body.parameters.entity.user.organization_user_id ?? '');
        return 200;
      },
      { remembers: false },
    );
    await api.ok('POST', '/v1/secrets', { name: 'Site', ...SECRET });
    await api.addWebhook(receiver.url, { event_types: ['event.created'] });
    return new Bystander(api, receiver, delivered);
  }

  /** How it has fared since this was last asked. */
  lately(): { slowestMs: number; problems: string[] } {
    const { slowestMs, failures } = this;
    [this.slowestMs, this.failures] = [0, []];
    const problem = `${failures.length} of the other organization's opt-outs failed, the first through ${failures[0]}`;
    return { slowestMs, problems: failures.length > 0 ? [problem] : [] };
  }

  /** Names what was acknowledged so far, and is not stored or does not arrive. */
  async losses(): Promise<string[]> {
    await Promise.all(this.underWay);
    const names = [...this.names];
    const missing = (): number => names.filter((name) => !this.delivered.has(name)).length;
    await waitFor('the webhooks', () => missing() === 0, DELIVERY_PATIENCE_MS).catch(() => undefined);

    let stored = 0;
    for (let from = 0; from < names.length; from += 1000) {
      const check = { purpose: 'news', organization_user_ids: names.slice(from, from + 1000) };
      const { data } = await this.api.ok<{ data: { reason: string }[] }>('POST', '/v1/consents/check', check);
      stored += data.filter(({ reason }) => reason === 'refused').length;
    }
    return [
      ...(stored < names.length ? [`${names.length - stored} acknowledged opt-outs are not stored`] : []),
      ...(missing() > 0 ? [`${missing()} acknowledged opt-outs were not delivered`] : []),
    ];
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all(this.underWay);
    await this.receiver.stop();
  }

  /** People do not wait for each other, so more of them meet a slow moment. */
  private optOut(): void {
    for (const [way, door] of Object.entries(DOORS)) {
      const [name, startMs] = [`person-${this.count++}`, Date.now()];
      const attempt = door(this.api, name)
        .then(({ status }) => status, String)
        .then((outcome) => {
          this.underWay.delete(attempt);
          this.slowestMs = Math.max(this.slowestMs, Date.now() - startMs);
          if (outcome === 200) this.names.push(name);
          else this.failures.push(`${way}: ${outcome}`);
        });
      this.underWay.add(attempt);
    }
  }
}
