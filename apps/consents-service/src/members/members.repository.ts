import { randomUUID } from 'node:crypto';
import type { Actor, Member, Role } from '@assent/contracts';
import { type EntityManager, type FindOperator, Raw } from 'typeorm';
import { MemberRow } from './member.entity';

export function presentMember(row: MemberRow): Member {
  const { id, organization_id, email, name, invited_role, claimed_role } = row;
  return {
    ...{ id, organization_id, email, name },
    role: (claimed_role ?? invited_role) as Role,
    role_from: claimed_role ? 'provider' : 'invitation',
    created_at: row.created_at.toISOString(),
    last_signed_in_at: row.last_signed_in_at?.toISOString() ?? null,
  };
}

export function newMember(organization_id: string, email: string): MemberRow {
  const unknown = { name: null, invited_role: null, claimed_role: null, issuer: null, subject: null };
  const times = { created_at: new Date(), last_signed_in_at: null, removed_at: null };
  return { id: randomUUID(), organization_id, email, ...unknown, ...times };
}

/** Only ASCII letters are folded: the Kelvin sign in lower case is a `k`, and would match another's address. */
export const sameEmail = (email: string): FindOperator<string> =>
  Raw((column) => `lower(${column}) = lower(CAST(:email AS text) COLLATE "C")`, { email }) as FindOperator<string>;

/** Names the members behind the IDs in one page of a list. Members and keys never share an ID. */
export class MemberNames {
  private readonly emails = new Map<string, string | undefined>();

  constructor(
    private readonly manager: EntityManager,
    private readonly organizationId: string,
  ) {}

  async emailOf(id: string | null | undefined): Promise<string | undefined> {
    if (id == null) return undefined;
    if (!this.emails.has(id)) {
      const member = await this.manager.findOneBy(MemberRow, { id, organization_id: this.organizationId });
      this.emails.set(id, member?.email);
    }
    return this.emails.get(id);
  }

  /** An older replica writes a member down as a key. An import stays one, and names who ran it. */
  async named(actor: Actor): Promise<Actor> {
    const email = await this.emailOf(actor.id);
    return email === undefined ? actor : { ...actor, type: actor.type === 'key' ? 'member' : actor.type, email };
  }
}
