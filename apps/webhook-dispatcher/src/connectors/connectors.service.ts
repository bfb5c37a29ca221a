import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, newContext } from '@assent/bus';
import type {
  ComparisonInput,
  Connector,
  ConnectorInput,
  ConnectorPatch,
  OffsetPage,
  OffsetQuery,
} from '@assent/contracts';
import { isUuid, offsetPage } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { DEFAULT_REGULATION } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { linkTemplatesOf } from './connector-courier';
import { ConnectorScheduler } from './connector-scheduler';
import { ConnectorSecrets } from './connector-secrets';
import { ConnectorRow } from './connector.entity';
import { ConnectorsRepository } from './connectors.repository';
import { comparisonOf } from './comparison.rules';
import { newSecret } from './secret.rules';
import { ToolAccessCheck } from './tool-access-check';
import { ADAPTERS, Tools, apiUrlOf } from './tools/tools';

const MAX_CONNECTORS = 20;
/** How long a request waits for what it can do without. */
const PATIENCE_MS = { setUp: 3000, unregister: 3000, backlog: 2000 };

@Injectable()
export class ConnectorsService {
  constructor(
    private readonly database: DataSource,
    private readonly connectors: ConnectorsRepository,
    private readonly secrets: ConnectorSecrets,
    private readonly tools: Tools,
    private readonly scheduler: ConnectorScheduler,
    private readonly access: ToolAccessCheck,
    private readonly bus: Bus,
  ) {}

  async create(organizationId: string, input: ConnectorInput, publicUrl: string): Promise<Connector> {
    const { type, purpose, regulation = DEFAULT_REGULATION, list_id, trust_opt_ins = false, paused = false } = input;
    const row = {
      id: randomUUID(),
      organization_id: organizationId,
      type,
      purpose,
      regulation,
      list_id,
      base_url: apiUrlOf(input),
    };
    await this.assertRoomFor(this.database.manager, row, input.api_key);
    await this.access.check(input, list_id);
    await this.access.assertHasList(input, list_id);
    for (const template of linkTemplatesOf(row))
      await this.bus.request('assent.links.create-many', {
        organizationId,
        template,
        baseUrl: publicUrl,
        organizationUserIds: [],
      });

    const connectorId = row.id;
    const sealed_secrets = this.secrets.seal(connectorId, { apiKey: input.api_key, inbound: newSecret() });
    try {
      await this.bus.request('assent.contacts.watch', { organizationId, connectorId, purpose, regulation });
      await this.database.transaction(async (transaction) => {
        await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`assent.connectors.${organizationId}`]);
        await this.assertRoomFor(transaction, row, input.api_key);
        await transaction.insert(ConnectorRow, {
          ...row,
          sealed_secrets,
          public_url: publicUrl,
          trust_opt_ins,
          paused,
        });
      });
    } catch (error) {
      if (!(await this.connectors.find(connectorId)))
        await this.bus.request('assent.contacts.unwatch', { connectorId });
      throw error;
    }
    return this.onceSetUp(organizationId, connectorId);
  }

  async list(organizationId: string, query: OffsetQuery): Promise<OffsetPage<Connector>> {
    const page = await offsetPage(this.database.getRepository(ConnectorRow), query, {
      where: { organization_id: organizationId },
      order: { created_at: 'ASC', id: 'ASC' },
      present: (row) => row,
    });
    return { ...page, data: await Promise.all(page.data.map((row) => this.present(row))) };
  }

  async get(organizationId: string, id: string): Promise<Connector> {
    return this.present(await this.find(organizationId, id));
  }

  async update(organizationId: string, id: string, patch: ConnectorPatch): Promise<Connector> {
    const row = await this.find(organizationId, id);
    const { api_key, trust_opt_ins } = patch;
    if (api_key) await this.access.check({ ...row, api_key }, row.list_id);
    // A new key ends the pause that the old one caused.
    const paused = patch.paused ?? (api_key && row.paused_reason ? false : undefined);
    await this.database.transaction(async (transaction) => {
      if (api_key) await this.secrets.change(transaction, id, { apiKey: api_key });
      const pause = paused !== undefined && { paused, paused_reason: null };
      const set_up_at = (): string => 'CASE WHEN set_up_at IS NOT NULL THEN now() END';
      await transaction.update(ConnectorRow, id, { trust_opt_ins, set_up_at, ...pause });
    });
    return this.onceSetUp(organizationId, id);
  }

  /** The list stays as it is. A webhook that the tool will not remove is only answered with 401. */
  async delete(organizationId: string, id: string): Promise<Connector> {
    const row = await this.find(organizationId, id);
    const connector = await this.present(row);
    await this.bus.request('assent.contacts.unwatch', { connectorId: id });
    await this.database.manager.delete(ConnectorRow, { id });
    const { apiKey, webhook } = this.secrets.open(row);
    const http = this.tools.connect({ ...row, api_key: apiKey }, AbortSignal.timeout(PATIENCE_MS.unregister));
    if (webhook?.id)
      await ADAPTERS[row.type]
        .open(http, row.list_id)
        .unregister?.(webhook.id)
        .catch(() => undefined);
    return connector;
  }

  async compare(organizationId: string, id: string, { repair, approve }: ComparisonInput): Promise<Connector> {
    const { paused } = await this.find(organizationId, id);
    if (repair && paused) throw new AssentError('Conflict', 'The connector is paused. Resume it before a repair.');
    await this.connectors.askFor(id, approve ? 'approved repair' : repair ? 'repair' : 'report');
    this.scheduler.wake();
    return this.get(organizationId, id);
  }

  private async find(organizationId: string, id: string): Promise<ConnectorRow> {
    const row = isUuid(id) && (await this.connectors.find(id));
    if (!row || row.organization_id !== organizationId) throw notFound('Connector');
    return row;
  }

  /** So that the answer can say how that went. */
  private async onceSetUp(organizationId: string, id: string): Promise<Connector> {
    this.scheduler.wake();
    for (const endMs = Date.now() + PATIENCE_MS.setUp; ; await sleep(50)) {
      const row = await this.find(organizationId, id);
      const isUnderWay = !row.paused && row.set_up_at && row.set_up_at.getTime() <= Date.now();
      if (!isUnderWay || Date.now() > endMs) return this.present(row);
    }
  }

  private async assertRoomFor(
    manager: EntityManager,
    {
      organization_id,
      type,
      base_url,
      list_id,
    }: Pick<ConnectorRow, 'organization_id' | 'type' | 'base_url' | 'list_id'>,
    apiKey: string,
  ): Promise<void> {
    const others = await manager.findBy(ConnectorRow, { organization_id });
    if (others.length >= MAX_CONNECTORS)
      throw new AssentError('BadRequest', `An organization may have at most ${MAX_CONNECTORS} connectors.`);
    // All of Brevo's accounts have one URL, and each numbers its own lists.
    const isSameList = (other: ConnectorRow): boolean =>
      other.base_url === base_url &&
      other.list_id === list_id &&
      (type !== 'brevo' || this.secrets.open(other).apiKey === apiKey);
    if (others.some(isSameList))
      throw new AssentError('Conflict', "This list has a connector. Two would undo each other's work.", {
        list_id: 'is taken',
      });
  }

  private async present(row: ConnectorRow): Promise<Connector> {
    const { id, organization_id, type, purpose, regulation, list_id, base_url, trust_opt_ins, paused, paused_reason } =
      row;
    const adapter = ADAPTERS[type];
    const backlog = await this.bus
      .request('assent.contacts.progress', { connectorId: id }, newContext(undefined, PATIENCE_MS.backlog))
      .then(({ waiting, waitingSince, refused }) => ({ waiting, waiting_since: waitingSince, refused }))
      .catch(() => null);
    return {
      ...{ id, organization_id, type, purpose, regulation, list_id, base_url, trust_opt_ins, paused, paused_reason },
      inbound_url: adapter.webhook ? this.secrets.inboundUrlOf(row) : null,
      link_fields: adapter.linkFields(list_id),
      problem: row.problem,
      agreed_at: row.agreed_at?.toISOString() ?? null,
      backlog,
      comparison: comparisonOf(row, Date.now()),
      created_at: row.created_at.toISOString(),
    };
  }
}
