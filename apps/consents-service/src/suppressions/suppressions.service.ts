import { choicesOf, isGrant } from '@assent/choices';
import {
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  type RequestOf,
  type Suppressed,
  type Suppression,
  type SuppressionReason,
} from '@assent/contracts';
import { cursorPage, isUuid, readCursor } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In, LessThan } from 'typeorm';
import { type Operator, recordAct } from '../audit/audit.repository';
import { presentAddressOf } from '../users/addresses';
import type { EventRecord, UserView } from '../users/records.rules';
import { addressIn } from './suppression-keys.rules';
import { SuppressionRow } from './suppression.entity';
import { SuppressionsRepository } from './suppressions.repository';

const MAX_PAGE_SIZE = 1000;

function present({ id, key, reason, created_at }: SuppressionRow): Suppression {
  return { id, address: addressIn(key), reason, created_at: created_at.toISOString() };
}

@Injectable()
export class SuppressionsService {
  constructor(
    private readonly database: DataSource,
    private readonly suppressions: SuppressionsRepository,
  ) {}

  create(organizationId: string, entry: Suppressed, by: Operator): Promise<Suppression> {
    return this.database.transaction(async (transaction) => {
      if (entry.reason === 'erased') await this.suppressions.hide(transaction, organizationId, [entry.address]);
      const [row] = (await this.suppressions.add(transaction, organizationId, [entry])) as [SuppressionRow];
      const act = { targetId: row.id, details: { reason: row.reason } };
      await recordAct(transaction, organizationId, by, { action: 'suppression.added', ...act });
      return present(row);
    });
  }

  async add(organizationId: string, entries: Suppressed[]): Promise<void> {
    await this.suppressions.add(this.database.manager, organizationId, entries);
  }

  find(organizationId: string, addresses: string[]): Promise<SuppressionReason[][]> {
    return this.suppressions.reasonsAgainst(this.database.manager, organizationId, addresses);
  }

  async list({ organizationId, query }: RequestOf<'assent.suppressions.list'>): Promise<CursorPage<Suppression>> {
    const { manager } = this.database;
    const { address, reason, $cursor, $limit = DEFAULT_PAGE_SIZE } = query;
    const [before = Number.MAX_SAFE_INTEGER] = readCursor($cursor, 1) ?? [];
    const limit = Math.min($limit, MAX_PAGE_SIZE);
    const keys = address === undefined ? undefined : await this.suppressions.keysOf(manager, organizationId, address);
    const rows = await manager.find(SuppressionRow, {
      where: {
        organization_id: organizationId,
        position: LessThan(before),
        ...(reason && { reason }),
        ...(keys && { key: In(keys) }),
      },
      order: { position: 'DESC' },
      take: limit + 1,
    });
    return cursorPage(rows, { limit, present, sortKey: (row) => [row.position] });
  }

  async get(organizationId: string, id: string): Promise<Suppression> {
    const [newest] = await this.named(this.database.manager, organizationId, id, { own: false });
    return present(newest);
  }

  /** For an address, all its own entries go. Its domain's stay, since they are about others too. */
  lift(organizationId: string, id: string, by: Operator): Promise<Suppression> {
    return this.database.transaction(async (transaction) => {
      const rows = await this.named(transaction, organizationId, id, { own: true });
      if (rows.some(({ reason }) => reason === 'erased'))
        throw new AssentError('Conflict', 'This person was erased. Only their own new, confirmed opt-in lifts that.');
      for (const { id: targetId, reason } of rows) {
        await transaction.delete(SuppressionRow, { id: targetId });
        await recordAct(transaction, organizationId, by, {
          action: 'suppression.lifted',
          targetId,
          details: { reason },
        });
      }
      return present(rows[0]);
    });
  }

  /** Call it when a pending event has been confirmed, with the user as that leaves them. */
  async welcomeBack(transaction: EntityManager, user: UserView, confirmed: EventRecord): Promise<void> {
    const { regulation, consents } = confirmed.content;
    if (!choicesOf(regulation, consents).some(isGrant)) return;
    const address = await presentAddressOf(transaction, user);
    if (address) await this.suppressions.liftErased(transaction, user.organization_id, address, confirmed.created_at);
  }

  /** By an entry's ID, or by an address. The newest comes first. */
  private async named(
    manager: EntityManager,
    organizationId: string,
    id: string,
    scope: { own: boolean },
  ): Promise<[SuppressionRow, ...SuppressionRow[]]> {
    const by = isUuid(id) ? { id } : { key: In(await this.suppressions.keysOf(manager, organizationId, id, scope)) };
    const where = { organization_id: organizationId, ...by };
    const [first, ...others] = await manager.find(SuppressionRow, { where, order: { position: 'DESC' } });
    if (!first) throw notFound('Suppression');
    return [first, ...others];
  }
}
