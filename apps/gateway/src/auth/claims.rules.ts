import { type Identity, ROLES, type Role } from '@assent/contracts';
import { type JsonRecord, isRecord, textProblem } from '@assent/validation';

const MAX_LENGTH = 254;

export interface ClaimRules {
  /** The claim that gives a role. A dot leads into an object. */
  roleClaim?: string;
  /** Which of its values give which role. */
  roles: [value: string, role: Role][];
  /** Nobody signs in whose claim lacks this value. */
  required?: [claim: string, value: string];
}

/** A claim's own name may hold dots, as a URL does. Otherwise they lead into objects. */
function valuesOf(claims: JsonRecord, name: string): string[] {
  const nested = name.split('.').reduce<unknown>((within, key) => (isRecord(within) ? within[key] : undefined), claims);
  return [claims[name] ?? nested ?? []].flat().map(String);
}

const textIn = (value: unknown): string | undefined =>
  typeof value === 'string' && value !== '' && value.length <= MAX_LENGTH && !textProblem(value) ? value : undefined;

/** Entra ID has `xms_edov` in place of `email_verified`. Some providers put the word in quotes. */
const isVerified = ({ email, email_verified, xms_edov }: JsonRecord): boolean =>
  textIn(email) !== undefined && String(email_verified ?? xms_edov) === 'true';

/** Some providers keep the ID token thin, and tell the rest only at their UserInfo endpoint. */
export function needsUserInfo(idToken: JsonRecord, { roleClaim, required }: ClaimRules): boolean {
  const lacks = (name?: string): boolean => name !== undefined && valuesOf(idToken, name).length === 0;
  return !isVerified(idToken) || lacks(roleClaim) || lacks(required?.[0]);
}

/** `undefined` for somebody who lacks the required claim. */
export function identityOf(idToken: JsonRecord, userInfo: JsonRecord, rules: ClaimRules): Identity | undefined {
  const { roleClaim, roles, required } = rules;
  const has = (name: string, value: string): boolean =>
    [idToken, userInfo].some((claims) => valuesOf(claims, name).includes(value));
  if (required && !has(...required)) return undefined;

  // An address and the word that it is verified must come from the same place.
  const verified = [idToken, userInfo].find(isVerified);
  const { email, preferred_username, name } = { ...userInfo, ...idToken };
  const subject = String(idToken.sub);
  return {
    issuer: String(idToken.iss),
    subject,
    email: textIn(verified?.email ?? email) ?? textIn(preferred_username) ?? subject,
    isVerified: verified !== undefined,
    name: textIn(name),
    role: ROLES.find((role) => roleClaim && roles.some(([value, given]) => given === role && has(roleClaim, value))),
  };
}
