import { type Api, Brevo, Listmonk, Mailchimp, type StandIn, waitFor } from '@assent/test-stack';
import { eventsPath, newOrganization } from '../support';

export const TOOLS = [Mailchimp, Brevo, Listmonk];

/** An organization and a mail tool, joined by the purpose `news`. */
export class Connected<Tool extends StandIn = StandIn> {
  path = '';

  constructor(
    public api: Api,
    readonly tool: Tool,
  ) {}

  /** The tool is stopped, and the connector deleted, when `work` has ended. */
  static async during<Tool extends StandIn>(Kind: new () => Tool, work: (both: Connected<Tool>) => Promise<void>) {
    const both = new Connected(await newOrganization(), await new Kind().start());
    try {
      await work(both);
    } finally {
      if (both.path) await both.api.send('DELETE', both.path);
      await both.tool.stop();
    }
  }

  async connect(more: { paused?: boolean; trust_opt_ins?: boolean } = {}) {
    const connector = await this.api.ok('POST', '/v1/connectors', { ...this.tool.settings, purpose: 'news', ...more });
    this.path = `/v1/connectors/${connector.id}`;
    if (!more.paused) await waitFor('the first comparison', async () => (await this.read()).comparison.finished_at);
    return connector;
  }

  read() {
    return this.api.ok('GET', this.path);
  }

  compare(body = {}) {
    return this.api.ok('POST', `${this.path}/compare`, body);
  }

  choose(id: string, news: boolean, more = {}) {
    return this.api.choose(id, { news }, more);
  }

  async eventsOf(id: string) {
    return (await this.api.ok('GET', eventsPath(id))).data;
  }

  async suppressions() {
    return (await this.api.ok('GET', '/v1/suppressions')).data
      .map(({ address, reason }) => `${address} ${reason}`)
      .sort();
  }

  untilMailed(address: string, isMailed = true) {
    return waitFor(`${address} to be ${isMailed ? '' : 'un'}subscribed`, () => this.tool.mails(address) === isMailed);
  }

  untilRefused(id: string) {
    return waitFor(`${id}'s refusal`, async () => (await this.api.choicesOf(id)).news === false);
  }

  /** Until nothing waits, echoes included. */
  settled() {
    return waitFor('the connector to catch up', async () => {
      await this.tool.delivered();
      return (await this.read()).backlog.waiting === 0;
    });
  }
}

export const kindsIn = ({ differences }) =>
  Object.fromEntries(differences.map(({ address, difference }) => [address, difference]));

export const nextSecond = () => {
  const second = Math.floor(Date.now() / 1000);
  return waitFor('the next second', () => Date.now() >= (second + 1) * 1000);
};
