import { isAddress } from '@assent/addresses';
import { chunksOf } from '@assent/batching';
import { Bus } from '@assent/bus';
import type { Contact, InboundCall, RequestContext } from '@assent/contracts';
import { isUuid } from '@assent/database';
import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { findingOf } from './agreement.rules';
import { ConnectorScheduler } from './connector-scheduler';
import { ConnectorSecrets } from './connector-secrets';
import { ConnectorsRepository } from './connectors.repository';
import { isSameSecret } from './secret.rules';
import { ADAPTERS } from './tools/tools';

const AT_ONCE = 100;

/** The same for a wrong ID, a wrong URL and a wrong signature. */
export const notGenuine = (): AssentError => new AssentError('NotAuthenticated', 'This call could not be verified.');

/** Takes in what a tool's webhook says. It is stored before the answer, and also while the connector is paused. */
@Injectable()
export class Inbound {
  constructor(
    private readonly connectors: ConnectorsRepository,
    private readonly secrets: ConnectorSecrets,
    private readonly scheduler: ConnectorScheduler,
    private readonly bus: Bus,
  ) {}

  async receive({ id, secret, headers, body: base64 }: InboundCall, context: RequestContext): Promise<void> {
    const row = isUuid(id) ? await this.connectors.find(id) : null;
    const webhook = row && ADAPTERS[row.type].webhook;
    if (!row || !webhook) throw notGenuine();
    const { inbound, webhook: { proof } = {} } = this.secrets.open(row);
    const body = Buffer.from(base64, 'base64');
    // A webhook that was made by hand, or before Mailchimp signed them, has only its URL.
    if (!isSameSecret(secret, inbound) || (proof && !webhook.isGenuine({ headers, body }, proof, Date.now())))
      throw notGenuine();

    const all = webhook.noticesIn(body, row.list_id).filter(({ address }) => isAddress(address));
    for (const notices of chunksOf(all, AT_ONCE)) {
      const addresses = notices.map(({ address }) => address);
      const contacts = await this.bus.request('assent.contacts.read', { connectorId: id, addresses }, context);
      const findings = notices.flatMap((notice, n) => findingOf(contacts[n] as Contact, notice, Date.now()) ?? []);
      if (findings.length === 0) continue;
      await this.bus.request('assent.contacts.report', { connectorId: id, findings }, context);
      this.scheduler.wake();
    }
  }
}
