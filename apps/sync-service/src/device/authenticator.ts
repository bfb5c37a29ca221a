import type { RequestContext } from '@assent/contracts';
import { type DigestVerdict, verifyDigest } from '@assent/digest';
import { Directory } from '@assent/directory';
import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import type { Sender } from './sender.rules';

const REFUSALS: Record<Exclude<DigestVerdict, 'valid'>, string> = {
  'bad-algorithm': 'user.organization_user_id_algorithm is missing, unknown, or not one that the secret allows.',
  'bad-salt': 'user.organization_user_id_salt does not have the length that the secret requires.',
  'bad-expiration': 'user.organization_user_id_exp must be Unix time in seconds, of at most ten digits.',
  mismatch: 'user.organization_user_id_digest does not match.',
  expired: 'The digest has expired.',
};

/** Never 404, which SDKs take to mean a new user. */
const refusal = (message: string): AssentError => new AssentError('NotAuthenticated', message);

/** It never looks at users, so neither its answer nor its timing tells whether one exists. */
@Injectable()
export class Authenticator {
  constructor(private readonly directory: Directory) {}

  /**
   * Gives the organization in which the sender may act, and makes them the context's principal. A digest cannot expire
   * halfway through a request.
   */
  async authenticate(
    { publicKey, organizationUserId, proof }: Sender,
    scope: 'read' | 'write',
    receivedAtMs: number,
    context: RequestContext,
  ): Promise<string> {
    const organization = await this.directory.organizationByKey(publicKey ?? '', context);
    if (!organization) throw refusal("source.key must be an organization's public key.");
    context.principal = { type: 'device' };
    if (organizationUserId === undefined) return organization.id;

    const { digest, secretId = '', algorithm = '', salt, expiration } = proof;
    if (digest === undefined) {
      if (organization.allow_unauthenticated_sync) return organization.id;
      throw refusal('user.organization_user_id_digest is required, unless allow_unauthenticated_sync is set.');
    }

    const secret = await this.directory.secret(organization.id, secretId, context, [scope]);
    if (!secret)
      throw refusal(
        "user.organization_user_id_sid must be the ID of one of the organization's secrets, made by a key with the scope read for a sync, or write for an event.",
      );
    const claim = { organizationUserId, digest, algorithm: algorithm.toLowerCase(), salt, expiration };
    const verdict = verifyDigest(claim, secret, receivedAtMs);
    if (verdict !== 'valid') throw refusal(REFUSALS[verdict]);
    // A device can do no more than the key that made its secret: without `rewrite`, it merges no users.
    context.principal.scopes = secret.scopes;
    return organization.id;
  }
}
