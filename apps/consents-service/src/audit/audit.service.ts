import {
  AUDIT_ACTIONS,
  type AuditAction,
  type AuditEntry,
  type AuditQuery,
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  type RequestOf,
} from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { invalidField } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { MemberNames } from '../members/members.repository';
import { type Operator, newestActs, recordAct } from './audit.repository';
import type { AuditRow } from './audit.entity';

function present({ id, organization_id, created_at, action, actor, key_id, target_id, details }: AuditRow): AuditEntry {
  const when = created_at.toISOString();
  return { id, organization_id, created_at: when, action, actor: { type: actor, key_id }, target_id, details };
}

function actionsNamed(name: string): AuditAction[] {
  const actions = AUDIT_ACTIONS.filter((action) => action === name || action.startsWith(`${name}.`));
  if (actions.length > 0) return actions;
  throw invalidField('action', `must be one of these, or its first part: ${AUDIT_ACTIONS.join(', ')}`);
}

@Injectable()
export class AuditService {
  constructor(private readonly database: DataSource) {}

  record({ organizationId, act, id }: RequestOf<'assent.audit.record'>, by: Operator): Promise<void> {
    return recordAct(this.database.manager, organizationId, by, act, id);
  }

  async list(organizationId: string, query: AuditQuery): Promise<CursorPage<AuditEntry>> {
    const { action, member_id, key_id = member_id, target_id } = query;
    if (member_id && key_id !== member_id) throw invalidField('member_id', 'cannot be given with key_id');
    const before = readCursor(query.$cursor, 1)?.[0];
    const limit = Math.min(query.$limit ?? DEFAULT_PAGE_SIZE, DEFAULT_PAGE_SIZE);
    const where = {
      organization_id: organizationId,
      ...(action && { action: In(action.flatMap(actionsNamed)) }),
      ...(key_id && { key_id }),
      ...(target_id && { target_id }),
    };
    const rows = newestActs(this.database.manager, where, { before, rows: limit + 1 });
    const page = await cursorPage(rows, { limit, present, sortKey: (row) => [row.position] });
    const names = new MemberNames(this.database.manager, organizationId);
    for (const entry of page.data) {
      const { key_id: id } = entry.actor;
      const email = await names.emailOf(id);
      if (id && email) entry.actor = { type: 'member', key_id: null, member_id: id, email };
    }
    return page;
  }
}
