import { ROLES, type Role } from '@assent/contracts';
import { SetupError } from '@assent/errors';
import { Environment } from '@assent/settings';
import { Injectable } from '@nestjs/common';
import type { ClaimRules } from './claims.rules';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const WITH_ISSUER = 'Signing in with ASSENT_OIDC_ISSUER needs it.';

export interface ProviderSettings extends ClaimRules {
  issuer: URL;
  clientId: string;
  clientSecret: string;
  scope: string;
  claimsAreFor?: string;
  sessionSeconds: number;
}

/** A group's name may hold `=`, and a role's does not. */
function readRoles(environment: Environment): ClaimRules['roles'] {
  const pairs = environment.list('ASSENT_OIDC_ROLES').map((pair): [string, Role] => {
    const [, value = '', role] = /^(.+?)\s*=\s*(\w+)$/.exec(pair) ?? [];
    if (ROLES.includes(role as Role)) return [value, role as Role];
    throw new SetupError(
      `ASSENT_OIDC_ROLES must list <value>=<role>, not "${pair}". The roles are ${ROLES.join(', ')}.`,
    );
  });
  if (pairs.length === 0) return ROLES.map((role) => [role, role]);
  environment.required('ASSENT_OIDC_ROLE_CLAIM', 'It names the claim that ASSENT_OIDC_ROLES is about.');
  return pairs;
}

function readRequired(environment: Environment): ClaimRules['required'] {
  const text = environment.optional('ASSENT_OIDC_REQUIRED_CLAIM');
  const [, claim, value] = /^([^=]+?)\s*=\s*(.+)$/.exec(text ?? '') ?? [];
  if (claim && value) return [claim, value];
  if (text) throw new SetupError('ASSENT_OIDC_REQUIRED_CLAIM must be <claim>=<value>, such as hd=example.com.');
  return undefined;
}

@Injectable()
export class SignInSettings {
  /** Unset, only keys sign in. */
  readonly provider?: ProviderSettings;

  constructor(environment: Environment) {
    const text = environment.httpUrl('ASSENT_OIDC_ISSUER');
    if (text === undefined) return;
    const issuer = new URL(text);
    if (issuer.protocol === 'http:' && !LOOPBACK.test(issuer.hostname))
      throw new SetupError('ASSENT_OIDC_ISSUER must start with https://. Plain HTTP is for a loopback issuer only.');

    this.provider = {
      issuer,
      clientId: environment.required('ASSENT_OIDC_CLIENT_ID', WITH_ISSUER),
      clientSecret: environment.required('ASSENT_OIDC_CLIENT_SECRET', WITH_ISSUER),
      scope: ['openid', 'email', 'profile', ...environment.list('ASSENT_OIDC_EXTRA_SCOPES')].join(' '),
      roleClaim: environment.optional('ASSENT_OIDC_ROLE_CLAIM'),
      roles: readRoles(environment),
      required: readRequired(environment),
      claimsAreFor: environment.optional('ASSENT_OIDC_ORGANIZATION_ID'),
      sessionSeconds: environment.integer('ASSENT_OIDC_SESSION_MINUTES', 480, 1, 43_200) * 60,
    };
  }
}
