import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '@assent/bus';
import type {
  AuditAction,
  Comparison,
  ComparisonInput,
  ComparisonResult,
  Connector,
  ConnectorInput,
  ConnectorPatch,
} from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../auth/caller';
import { WebhookActs } from '../webhooks/webhook-acts';

const PATIENCE_MS = 25_000;

function requireScopes(caller: Caller, starts: boolean, { trust_opt_ins }: ConnectorPatch): void {
  if (starts) caller.require('read', "A mail tool is sent users' addresses.");
  if (trust_opt_ins) caller.require('write', 'A mail tool that is trusted stores grants.');
}

/** Changes of connectors. The dispatcher stores them, and knows neither scopes nor the audit list. */
@Injectable()
export class ConnectorActs {
  constructor(
    private readonly acts: WebhookActs,
    private readonly bus: Bus,
  ) {}

  async create(caller: Caller, input: ConnectorInput, publicUrl: string): Promise<Connector> {
    requireScopes(caller, !input.paused, input);
    const connector = await caller.ask('assent.connectors.create', { input, publicUrl });
    return this.audited(caller, 'connector.created', connector);
  }

  async update(caller: Caller, id: string, patch: ConnectorPatch): Promise<Connector> {
    requireScopes(caller, patch.paused === false || patch.api_key !== undefined, patch);
    const connector = await caller.ask('assent.connectors.update', { id, patch });
    return this.audited(caller, 'connector.updated', connector, { fields: Object.keys(patch) });
  }

  /** Waits for the comparison, and then for its repairs, so that for a list of modest size the answer is the outcome. */
  async compare(caller: Caller, id: string, input: ComparisonInput): Promise<ComparisonResult> {
    let connector = await caller.ask('assent.connectors.compare', { id, input });
    await this.audited(caller, 'connector.compared', connector, { repair: !!input.repair, approve: !!input.approve });
    const isUnderWay = async ({ comparison, paused }: Connector): Promise<boolean> =>
      comparison?.status === 'running' ||
      (!!input.repair &&
        !paused &&
        comparison?.status !== 'failed' &&
        (await this.bus.request('assent.contacts.progress', { connectorId: id })).untried > 0);

    const endMs = Date.now() + PATIENCE_MS;
    for (
      let pauseMs = 50;
      Date.now() < endMs && (await isUnderWay(connector));
      pauseMs = Math.min(pauseMs * 1.3, 1000)
    ) {
      await sleep(pauseMs);
      caller.renewDeadline();
      connector = await caller.ask('assent.connectors.get', { id });
    }
    const comparison = connector.comparison as Comparison;
    if (comparison.status === 'running' || comparison.status === 'failed')
      return { ...comparison, differences: [], cursor: null };
    const { data, cursor } = await caller.ask('assent.contacts.list', {
      connectorId: id,
      view: 'differences',
      query: {},
    });
    return { ...comparison, differences: data, cursor };
  }

  async audited(caller: Caller, action: AuditAction, connector: Connector, more: object = {}): Promise<Connector> {
    const { id, type, purpose, list_id, paused, trust_opt_ins, base_url } = connector;
    const details = { type, purpose, list_id, host: new URL(base_url).host, paused, trust_opt_ins, ...more };
    await this.acts.record(caller, { action, targetId: id, details });
    return connector;
  }
}
