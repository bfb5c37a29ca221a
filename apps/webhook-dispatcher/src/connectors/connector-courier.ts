import { Bus } from '@assent/bus';
import type { ContactOutcome, DueContact, LinkTemplate } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { attemptAt } from '../destinations/destination';
import type { Halt } from '../destinations/outcome.rules';
import { reportAttempt } from '../destinations/report';
import { DispatcherSettings } from '../settings';
import type { ConnectorRow } from './connector.entity';
import { ConnectorsRepository } from './connectors.repository';
import { MailingList, type Parcel } from './mailing-list';
import type { Session } from './session';
import type { Links } from './tools/tool';
import { ADAPTERS } from './tools/tools';

const LINK_SECONDS = 5 * 366 * 86_400;
/** A refusal waits for the batch under way, so a batch is small. */
const BATCH_PER_REQUEST = 2;
/** When a whole batch has failed, the tool is down, and the rest of a backlog need not find that out at full speed. */
const OUTAGE: Halt = { kind: 'wait', forMs: 2000 };

export function linkTemplatesOf({ purpose, regulation }: Pick<ConnectorRow, 'purpose' | 'regulation'>): LinkTemplate[] {
  const event = { regulation, consents: { purposes: [{ id: purpose, enabled: false }] } };
  return [
    { action: 'event.create', event, lifetime: LINK_SECONDS },
    { action: 'preferences', regulation, lifetime: LINK_SECONDS },
  ];
}

/** Takes a connector's contacts as they come due, refusals first, and brings each into agreement with the tool. */
@Injectable()
export class ConnectorCourier {
  constructor(
    private readonly connectors: ConnectorsRepository,
    private readonly bus: Bus,
    private readonly settings: DispatcherSettings,
    private readonly log: Log,
  ) {}

  /** One batch. Gives whether there may be more. */
  async deliver(session: Session): Promise<boolean> {
    const { row, signal } = session;
    if (row.paused) return false;
    const connectorId = row.id;
    const limit = ADAPTERS[row.type].pace.atOnce * BATCH_PER_REQUEST;
    const maySubscribe = row.has_fields && !row.must_compare;
    const contacts = await this.bus.request('assent.contacts.take', { connectorId, limit, withGrants: maySubscribe });
    if (contacts.length === 0) return this.noteAgreement(row).then(() => false);

    let links: Promise<Map<string, Links>> | undefined;
    const list = new MailingList(session, {
      maySubscribe,
      linksFor: async (userId) => (await (links ??= this.makeLinks(row, contacts))).get(userId) as Links,
      announceRemoval: (address) => {
        const removedMs = Date.now() + this.settings.timeoutMs;
        return this.bus.request('assent.contacts.report', { connectorId, findings: [{ address, removedMs }] });
      },
    });
    const results = await Promise.all(contacts.map((contact) => this.attempt(list, row, contact)));
    // What a lost lease has cut short is no failure of the tool's.
    const outcomes = results.map(({ outcome }) =>
      signal.aborted && outcome.retryInMs ? { ...outcome, retryInMs: 0, isExcused: true } : outcome,
    );
    await this.bus.request('assent.contacts.settle', { connectorId, outcomes });

    const isDown = contacts.length === limit && outcomes.every(({ retryInMs, isExcused }) => retryInMs && !isExcused);
    const halts = results.flatMap(({ halt }) => halt ?? []);
    const halt = halts.find(({ kind }) => kind === 'pause') ?? halts[0] ?? (isDown ? OUTAGE : undefined);
    if (halt) await this.connectors.halt(row, halt);
    return !halt;
  }

  /** Notes the time, if a comparison has been through the whole list and nothing is left to do. */
  async noteAgreement({ id, comparison }: Pick<ConnectorRow, 'id' | 'comparison'>): Promise<void> {
    if (comparison?.status !== 'done') return;
    const { waiting, unmended } = await this.bus.request('assent.contacts.progress', { connectorId: id });
    if (waiting + unmended === 0) await this.connectors.update(id, { agreed_at: new Date() });
  }

  private async attempt(
    list: MailingList,
    row: ConnectorRow,
    contact: DueContact,
  ): Promise<{ outcome: ContactOutcome; halt?: Halt }> {
    const { address, revision, failures, firstAttemptMs, awaitsMove } = contact;
    if (awaitsMove) return { outcome: { address, revision, retryInMs: 500, isExcused: true } };

    const parcel: Parcel = { contact, result: {} };
    const tried = {
      status: 'pending' as const,
      failures,
      first_attempt_at: firstAttemptMs ? new Date(firstAttemptMs) : null,
    };
    const decided = await attemptAt(list, tried, parcel);
    reportAttempt(this.log, 'connector', { connector_id: row.id, difference: parcel.result.difference }, decided);
    const { attempt, status, retryInMs, isExcused, halt } = decided;
    const retry = status === 'pending' ? { retryInMs, isExcused } : { isRefused: status === 'dead' };
    return { outcome: { address, revision, attempt, ...retry, ...parcel.result }, halt };
  }

  private async makeLinks(row: ConnectorRow, contacts: DueContact[]): Promise<Map<string, Links>> {
    const organizationUserIds = contacts.flatMap(({ standing, userId }) => (standing === 'granted' && userId) || []);
    const request = { organizationId: row.organization_id, baseUrl: row.public_url, organizationUserIds };
    const [unsubscribe, preferences] = await Promise.all(
      linkTemplatesOf(row).map((template) => this.bus.request('assent.links.create-many', { ...request, template })),
    );
    return new Map(
      organizationUserIds.map((id, n) => [
        id,
        { unsubscribe: unsubscribe?.urls[n] ?? '', preferences: preferences?.urls[n] ?? '' },
      ]),
    );
  }
}
