import jwt from 'jsonwebtoken';
import type { DerivedKey, KeyRing } from './key-ring';

const ALGORITHM = 'HS256';

export type TokenKind = 'access' | 'consent' | 'limited' | 'link' | 'session' | 'sign-in';

export interface VerifiedToken<Claims> {
  claims: Claims;
  /** In Unix milliseconds. The caller compares it, since an expired link still says where to redirect. */
  expiresAt: number;
}

/** Signs and verifies one kind of JWT. Each kind has its own audience and its own derived key. */
export class Tokens<Claims extends object> {
  private readonly keys: [DerivedKey, ...DerivedKey[]];
  private readonly audience: string;

  constructor(ring: KeyRing, kind: TokenKind) {
    this.audience = `assent:${kind}`;
    this.keys = ring.derive(this.audience);
  }

  sign(claims: Claims, lifetimeSeconds: number): { token: string; expiresAt: number } {
    const [{ id, key }] = this.keys;
    const iat = Math.floor(Date.now() / 1000);
    const exp = iat + lifetimeSeconds;
    const token = jwt.sign({ ...claims, iat, exp }, key, { algorithm: ALGORITHM, audience: this.audience, keyid: id });
    return { token, expiresAt: exp * 1000 };
  }

  /** Gives `undefined` for anything that this installation did not sign as this kind. */
  verify(token: string): VerifiedToken<Claims> | undefined {
    for (const { key } of this.keys) {
      try {
        const claims = jwt.verify(token, key, {
          algorithms: [ALGORITHM],
          audience: this.audience,
          ignoreExpiration: true,
        });
        return { claims: claims as Claims, expiresAt: (claims as { exp: number }).exp * 1000 };
      } catch {
        // An older key may have signed it.
      }
    }
    return undefined;
  }
}
