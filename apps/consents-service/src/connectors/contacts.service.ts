import { createHash } from 'node:crypto';
import {
  type Contact,
  type DueContact,
  type Finding,
  PRIORITY,
  type RequestContext,
  type RequestOf,
} from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { eventWrite } from '../events/event-write';
import { SuppressionsService } from '../suppressions/suppressions.service';
import { WriteQueue } from '../writes/write-queue';
import type { WatchRow } from './connector.entity';
import { ContactsRepository } from './contacts.repository';
import { Watcher } from './watcher';

const DUE = `
  SELECT id FROM consents.connector_watches watch WHERE EXISTS (
    SELECT FROM unnest($1::int[]) wanted
    WHERE (SELECT min(due_at) FROM consents.contacts WHERE connector_id = watch.id AND priority = wanted) <= now()
  )`;

/** Hands connectors their work, and stores what they bring back from their tools. */
@Injectable()
export class ContactsService {
  constructor(
    private readonly database: DataSource,
    private readonly watcher: Watcher,
    private readonly contacts: ContactsRepository,
    private readonly suppressions: SuppressionsService,
    private readonly writes: WriteQueue,
  ) {}

  async due(): Promise<string[]> {
    return (await this.database.query<WatchRow[]>(DUE, [Object.values(PRIORITY)])).map(({ id }) => id);
  }

  take({ connectorId, limit, withGrants }: RequestOf<'assent.contacts.take'>): Promise<DueContact[]> {
    return this.watcher.upToDate(connectorId, (transaction, watch) =>
      this.contacts.take(transaction, watch, limit, withGrants),
    );
  }

  read({ connectorId, addresses }: RequestOf<'assent.contacts.read'>): Promise<Contact[]> {
    return this.watcher.upToDate(connectorId, (transaction, watch) =>
      this.contacts.read(transaction, watch, addresses),
    );
  }

  async report({ connectorId, findings }: RequestOf<'assent.contacts.report'>, context: RequestContext): Promise<void> {
    await this.takeIn(connectorId, findings, context);
    await this.watcher.locked(connectorId, async (transaction, watch) => {
      await this.contacts.add(transaction, watch, findings);
      await this.contacts.remember(transaction, watch, findings);
    });
  }

  async settle({ connectorId, outcomes }: RequestOf<'assent.contacts.settle'>, context: RequestContext): Promise<void> {
    const unstored = await this.takeIn(connectorId, outcomes, context);
    const settled = outcomes.map((outcome) => ({ ...outcome, ...unstored.get(outcome) }));
    await this.watcher.locked(connectorId, async (transaction, watch) => {
      await this.contacts.remember(transaction, watch, settled);
      await this.contacts.settle(transaction, watch, settled);
    });
  }

  /** Stores the suppressions and the choices. Gives what becomes of the findings whose choice could not be stored. */
  private async takeIn(
    connectorId: string,
    findings: Finding[],
    context: RequestContext,
  ): Promise<Map<Finding, object>> {
    const unstored = new Map<Finding, object>();
    const entries = findings.flatMap(({ address, suppress }) => (suppress ? [{ address, reason: suppress }] : []));
    const choosing = findings.filter(({ choice }) => choice);
    if (entries.length + choosing.length === 0) return unstored;

    const speakers = new Map<Finding, string[]>();
    const watch = await this.watcher.upToDate(connectorId, async (transaction, watch) => {
      for (const one of choosing) speakers.set(one, await this.contacts.speakersAt(transaction, watch, one.address));
      return watch;
    });
    await this.suppressions.add(watch.organization_id, entries);
    const store = async ([finding, ids]: [Finding, string[]]): Promise<void> => {
      // The address may be a user's whom the first scan has yet to reach. The tool is asked again after it.
      if (ids.length === 0 && !watch.is_ready) return void unstored.set(finding, { retryInMs: 2000, isExcused: true });
      for (const id of ids.length > 0 ? ids : [finding.address.toLowerCase()]) {
        const problem = await this.choose(watch, id, finding, context);
        if (problem) unstored.set(finding, { problem });
      }
    };
    await Promise.all([...speakers].map(store));
    return unstored;
  }

  /** Gives why the event was turned away, if it was. One person's trouble must not hold up the connector. */
  private async choose(
    watch: WatchRow,
    userId: string,
    { choice }: Finding,
    given: RequestContext,
  ): Promise<string | void> {
    if (!choice) return;
    const { id: connector_id, organization_id: organizationId, purpose, regulation } = watch;
    const event = {
      id:
        choice.key && createHash('sha256').update(`${connector_id} ${userId} ${choice.key}`).digest('hex').slice(0, 32),
      created_at: new Date(choice.atMs).toISOString(),
      regulation,
      user: { organization_user_id: userId },
      consents: { purposes: [{ id: purpose, enabled: choice.enabled }] },
      source: { type: 'connector', connector_id },
    };
    const request = { organizationId, event };
    const context: RequestContext = { ...given, principal: { type: 'connector' } };
    try {
      await this.writes.add(Object.assign(eventWrite(request, context), { request, context, mayShare: true }));
    } catch (error) {
      if (!(error instanceof AssentError) || error.code >= 429) throw error;
      const isRepeat = error.name === 'Conflict' && 'id' in error.errors;
      if (!isRepeat) return `Assent could not store the choice: ${error.message}`;
    }
  }
}
