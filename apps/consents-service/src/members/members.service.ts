import {
  type AuditAction,
  MAX_MEMBERS,
  type Member,
  type OffsetPage,
  type RequestContext,
  type RequestOf,
  type Role,
  SCOPES,
  assertScopes,
  scopesOf,
} from '@assent/contracts';
import { offsetPage } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, IsNull } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { MemberRow, MemberSessionRow } from './member.entity';
import { newMember, presentMember, sameEmail } from './members.repository';

type One = RequestOf<'assent.members.get'>;

/** Otherwise a key with only `manage` could invite its holder as an admin. */
function assertHolds({ principal }: RequestContext, role: Role): void {
  assertScopes(principal?.scopes ?? SCOPES, scopesOf(role), 'A key cannot give or take a role that may do more.');
}

async function find(manager: EntityManager, { organizationId, id }: One): Promise<MemberRow> {
  const row = await manager.findOneBy(MemberRow, { id, organization_id: organizationId, removed_at: IsNull() });
  if (!row) throw notFound('Member');
  return row;
}

@Injectable()
export class MembersService {
  constructor(private readonly database: DataSource) {}

  invite({ organizationId, input }: RequestOf<'assent.members.invite'>, context: RequestContext): Promise<Member> {
    const email = input.email.trim();
    return this.change(organizationId, 'member.invited', context, async (transaction) => {
      const live = { organization_id: organizationId, removed_at: IsNull() };
      if (await transaction.existsBy(MemberRow, { ...live, email: sameEmail(email) }))
        throw new AssentError('Conflict', "email is a member's already", { email: "is a member's already" });
      if ((await transaction.countBy(MemberRow, live)) >= MAX_MEMBERS)
        throw new AssentError('Conflict', `An organization may have at most ${MAX_MEMBERS} members.`);

      // Whoever was removed under this address may come in by a claim again.
      const removed = await transaction.findBy(MemberRow, { organization_id: organizationId, email: sameEmail(email) });
      for (const { id } of removed) await transaction.update(MemberRow, { id }, { issuer: null, subject: null });
      const row = { ...newMember(organizationId, email), invited_role: input.role };
      await transaction.insert(MemberRow, row);
      return row;
    });
  }

  list({ organizationId, page }: RequestOf<'assent.members.list'>): Promise<OffsetPage<Member>> {
    return offsetPage(this.database.getRepository(MemberRow), page, {
      where: { organization_id: organizationId, removed_at: IsNull() },
      order: { created_at: 'ASC', id: 'ASC' },
      present: presentMember,
    });
  }

  async get(request: One): Promise<Member> {
    return presentMember(await find(this.database.manager, request));
  }

  update(request: RequestOf<'assent.members.update'>, context: RequestContext): Promise<Member> {
    return this.change(request.organizationId, 'member.updated', context, async (transaction) => {
      const row = await find(transaction, request);
      assertHolds(context, presentMember(row).role);
      if (row.claimed_role)
        throw new AssentError('Conflict', "The provider gives this member's role. Change it there.");
      await transaction.update(MemberRow, { id: row.id }, { invited_role: request.role });
      return { ...row, invited_role: request.role };
    });
  }

  remove(request: One, context: RequestContext): Promise<Member> {
    return this.change(request.organizationId, 'member.removed', context, async (transaction) => {
      const row = await find(transaction, request);
      await transaction.update(MemberRow, { id: row.id }, { removed_at: new Date() });
      await transaction.delete(MemberSessionRow, { member_id: row.id });
      return row;
    });
  }

  /** One change of an organization's members at a time. It is undone if the caller may do less than the member. */
  private change(
    organizationId: string,
    action: AuditAction,
    context: RequestContext,
    work: (transaction: EntityManager) => Promise<MemberRow>,
  ): Promise<Member> {
    return this.database.transaction(async (transaction) => {
      await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`assent.members.${organizationId}`]);
      const member = presentMember(await work(transaction));
      const { id, email, role } = member;
      assertHolds(context, role);
      await recordAct(transaction, organizationId, context, { action, targetId: id, details: { email, role } });
      return member;
    });
  }
}
