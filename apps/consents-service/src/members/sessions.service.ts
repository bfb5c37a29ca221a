import type { Identity, Member, ReplyOf, RequestOf, SignIn } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, IsNull, MoreThan } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { OrganizationRow } from '../organizations/organization.entity';
import { MemberRow, MemberSessionRow } from './member.entity';
import { newMember, presentMember, sameEmail } from './members.repository';

/** A further sign-in ends the oldest. */
const SESSIONS_EACH = 20;
const MOST_ORGANIZATIONS = 100;

const openInvitations = ({ email }: Identity): object => ({
  email: sameEmail(email),
  subject: IsNull(),
  removed_at: IsNull(),
});

/** An address can change hands, so it counts only once: from here on, the member is their issuer and subject. */
async function acceptInvitations(transaction: EntityManager, identity: Identity): Promise<void> {
  const { issuer, subject } = identity;
  const where = openInvitations(identity);
  const lock = { mode: 'for_no_key_update' } as const;
  for (const { id, organization_id } of await transaction.find(MemberRow, { where, lock, take: MOST_ORGANIZATIONS })) {
    const isMember = await transaction.existsBy(MemberRow, { organization_id, issuer, subject, removed_at: IsNull() });
    if (!isMember) await transaction.update(MemberRow, { id }, { issuer, subject });
  }
}

/** Gives the role that the provider claims, or takes away the one that it no longer does. */
async function followClaim(transaction: EntityManager, { identity, claimsAreFor }: SignIn): Promise<void> {
  const { issuer, subject, email, role = null } = identity;
  const [only, second] = await transaction.find(OrganizationRow, {
    where: claimsAreFor ? { id: claimsAreFor } : {},
    take: 2,
  });
  const organizationId = second ? undefined : only?.id;

  const rows = await transaction.findBy(MemberRow, { issuer, subject });
  for (const row of rows.filter(({ removed_at }) => !removed_at)) {
    const claimed_role = row.organization_id === organizationId ? role : null;
    const lapsed = { removed_at: new Date(), issuer: null, subject: null };
    await transaction.update(MemberRow, { id: row.id }, (claimed_role ?? row.invited_role) ? { claimed_role } : lapsed);
  }
  if (role && organizationId && !rows.some((row) => row.organization_id === organizationId))
    await transaction.insert(MemberRow, { ...newMember(organizationId, email), issuer, subject, claimed_role: role });
}

/** Members' sessions. The gateway has dealt with the provider, and keeps the cookie. */
@Injectable()
export class SessionsService {
  constructor(private readonly database: DataSource) {}

  signIn(signIn: SignIn): Promise<ReplyOf<'assent.members.sign-in'>> {
    const { identity, wantedOrganizationId } = signIn;
    const { issuer, subject, isVerified } = identity;
    return this.database.transaction(async (transaction) => {
      await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`assent.sign-in.${subject}`]);
      if (isVerified) await acceptInvitations(transaction, identity);
      await followClaim(transaction, signIn);

      // The last one used comes first, so that another organization's invitation leads nobody astray.
      const member = await transaction.findOne(MemberRow, {
        where: {
          issuer,
          subject,
          removed_at: IsNull(),
          ...(wantedOrganizationId && { organization_id: wantedOrganizationId }),
        },
        order: { last_signed_in_at: { direction: 'DESC', nulls: 'LAST' }, created_at: 'ASC' },
      });
      if (!member) return { failure: isVerified ? 'not_invited' : 'unverified' };
      await this.open(transaction, member, signIn);
      return { organizationId: member.organization_id };
    });
  }

  async memberOf({ organizationId, sessionId }: RequestOf<'assent.members.of-session'>): Promise<Member | null> {
    const { manager } = this.database;
    const session = await manager.findOneBy(MemberSessionRow, { id: sessionId, expires_at: MoreThan(new Date()) });
    const live = { organization_id: organizationId, removed_at: IsNull() };
    const member = session && (await manager.findOneBy(MemberRow, { id: session.member_id, ...live }));
    return member && presentMember(member);
  }

  async signOut(sessionId: string): Promise<void> {
    await this.database.manager.delete(MemberSessionRow, { id: sessionId });
  }

  organizationsOf(memberId: string): Promise<ReplyOf<'assent.members.organizations'>> {
    return this.database.query(
      `SELECT organizations.id, organizations.name FROM consents.members me
       JOIN consents.members other USING (issuer, subject)
       JOIN consents.organizations ON organizations.id = other.organization_id
       WHERE me.id = $1 AND other.removed_at IS NULL ORDER BY other.created_at LIMIT ${MOST_ORGANIZATIONS}`,
      [memberId],
    );
  }

  private async open(transaction: EntityManager, member: MemberRow, signIn: SignIn): Promise<void> {
    const { identity, sessionId, expiresAtMs } = signIn;
    const { id, organization_id } = member;
    const email = identity.isVerified ? identity.email : member.email;
    await transaction.update(MemberRow, { id }, { email, name: identity.name ?? null, last_signed_in_at: new Date() });
    await transaction.query(
      `DELETE FROM consents.member_sessions WHERE id IN (
         SELECT id FROM consents.member_sessions WHERE member_id = $1 ORDER BY expires_at DESC OFFSET ${SESSIONS_EACH - 1})`,
      [id],
    );
    await transaction.insert(MemberSessionRow, { id: sessionId, member_id: id, expires_at: new Date(expiresAtMs) });
    const { role, role_from } = presentMember(member);
    const act = { action: 'member.signed_in' as const, targetId: id, details: { role, role_from } };
    await recordAct(transaction, organization_id, { principal: { type: 'member', keyId: id } }, act);
  }
}
