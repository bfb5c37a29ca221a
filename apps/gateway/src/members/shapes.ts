import { ROLES, type Role, SCOPES, type Scope } from '@assent/contracts';
import { Flag, Id, Nested, OneOf, Shape, Text, Timestamp } from '@assent/validation';

export class SignInQuery {
  @Id({ optional: true, description: 'For a member of several. Default: the one that they last signed in to.' })
  organization_id?: string;

  @OneOf(['login'], { optional: true, description: 'Has the provider ask who they are, even if it knows.' })
  prompt?: 'login';

  @Flag({ optional: true, description: 'Ends on a page that leads back to the tab whose session had ended.' })
  again?: boolean;
}

export class SignInMethods {
  @Flag({ description: 'An OpenID provider is set up. Keys always work.' })
  provider!: boolean;
}

class Membership {
  @Id()
  id!: string;

  @Text()
  name!: string;
}

@Shape({
  example: {
    type: 'member',
    id: '3c1f7a52-9b1e-4c57-8a44-6e1d2b7c9f30',
    organization_id: 'acme',
    email: 'sam@example.com',
    role: 'support',
    scopes: ['read', 'write', 'rewrite'],
    expires_at: '2026-03-01T17:30:00.000Z',
  },
})
export class Me {
  @OneOf(['member', 'key'])
  type!: 'member' | 'key';

  @Id({ nullable: true, description: "The member's or the key's. `null` for an access token that names no key." })
  id!: string | null;

  @Id()
  organization_id!: string;

  @Text({ optional: true })
  email?: string;

  @Text({ optional: true, nullable: true })
  name?: string | null;

  @OneOf(ROLES, { optional: true })
  role?: Role;

  @OneOf(SCOPES, { list: true, description: "A member holds each only on their role's routes." })
  scopes!: Scope[];

  @Timestamp({ optional: true, description: "When the member's session ends." })
  expires_at?: string;

  @Nested(() => Membership, { optional: true, list: true, description: 'All that the member can sign in to.' })
  organizations?: Membership[];
}
