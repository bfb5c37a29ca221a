import { Id, OneOf, Shape, Text, Timestamp } from '@assent/validation';
import type { Call, OrganizationCall } from './call';
import type { LookSubjects } from './looks';
import { isMailAddress } from './mail-address';
import type { OffsetPage, OffsetQuery } from './pages';
import { ROLES, type Role } from './roles';

export const MAX_MEMBERS = 1000;

@Shape({ example: { role: 'support' } })
export class MemberPatch {
  @OneOf(ROLES)
  role!: Role;

  @Id({ optional: true })
  organization_id?: string;
}

@Shape<MemberInput>({
  check: ({ email }) => (isMailAddress(email.trim()) ? undefined : { email: 'must be one email address' }),
  example: { email: 'sam@example.com', role: 'support' },
})
export class MemberInput extends MemberPatch {
  @Text({ maxLength: 254, description: 'The address that the provider has verified for them. Assent sends no mail.' })
  email!: string;
}

export class Member {
  @Id()
  id!: string;

  @Id()
  organization_id!: string;

  @Text()
  email!: string;

  @Text({ nullable: true, description: 'From the provider, once they have signed in.' })
  name!: string | null;

  @OneOf(ROLES)
  role!: Role;

  @OneOf(['invitation', 'provider'], { description: "A provider's claim outranks the invitation." })
  role_from!: 'invitation' | 'provider';

  @Timestamp()
  created_at!: string;

  @Timestamp({ nullable: true })
  last_signed_in_at!: string | null;
}

/** Whom the provider vouches for. */
export interface Identity {
  issuer: string;
  subject: string;
  /** Their address, or what else the provider calls them. */
  email: string;
  isVerified: boolean;
  name?: string;
  /** What the provider's claim gives them. */
  role?: Role;
}

export interface SignIn {
  identity: Identity;
  /** The one organization in which a claim gives a role. Left out, that is the only one, if there is only one. */
  claimsAreFor?: string;
  /** For a member of several. */
  wantedOrganizationId?: string;
  /** Worthless without the signature of the cookie that holds it. */
  sessionId: string;
  expiresAtMs: number;
}

/** Why a sign-in ended without a session. The console has words for each. */
export type SignInFailure = 'not_invited' | 'unverified' | 'refused' | 'expired' | 'unavailable';

export interface MemberSubjects extends LookSubjects {
  'assent.members.invite': OrganizationCall<{ input: MemberInput }, Member>;
  'assent.members.list': OrganizationCall<{ page: OffsetQuery }, OffsetPage<Member>>;
  'assent.members.get': OrganizationCall<{ id: string }, Member>;
  'assent.members.update': OrganizationCall<{ id: string; role: Role }, Member>;
  'assent.members.remove': OrganizationCall<{ id: string }, Member>;
  'assent.members.sign-in': Call<SignIn, { organizationId: string } | { failure: SignInFailure }>;
  'assent.members.of-session': OrganizationCall<{ sessionId: string }, Member | null>;
  'assent.members.sign-out': OrganizationCall<{ sessionId: string }, void>;
  /** All that the same person is a member of. */
  'assent.members.organizations': OrganizationCall<{ id: string }, { id: string; name: string }[]>;
}
