import { LINK_ACTIONS, type LinkAction, type Organization, type RequestContext } from '@assent/contracts';
import { type DigestSecret, verifyDigest } from '@assent/digest';
import { Directory } from '@assent/directory';
import { isId, isRecord, readJson, textProblem } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { type Destination, LinkError, type VerifiedLink } from '../follow/link';
import { type LinkTask, readTask } from '../follow/task';
import { LinkQuery } from './link-query';
import { isSuspectUserId } from './suspect-user-id';

/** Links that the sender builds alone, and vouches for with a digest of the user's ID. */
@Injectable()
export class DigestLinks {
  constructor(private readonly directory: Directory) {}

  async verify(queryString: string, destination: Destination, context: RequestContext): Promise<VerifiedLink> {
    const query = new LinkQuery(queryString);
    if (query.isEmpty) throw new LinkError('MISSING_TOKEN');
    destination.redirectUrl = query.redirectUrl;

    const organization = await this.findOrganization(query, context);
    if (!organization) throw new LinkError('MISSING_OID');
    destination.organization = organization;

    const secretId = query.get('auth_sid');
    if (!secretId) throw new LinkError('MISSING_SID');
    const secret = await this.directory.secret(organization.id, secretId, context);
    if (!secret) throw new LinkError('INVALID_SID');

    const organizationUserId = provenUser(query, secret);
    return {
      organization,
      organizationUserId,
      task: taskOf(query, organizationUserId),
      confirm: !/^(false|0|)$/i.test(query.get('confirm')),
      warning: isSuspectUserId(organizationUserId) ? 'INVALID_OUID' : undefined,
    };
  }

  private findOrganization(query: LinkQuery, context: RequestContext): Promise<Organization | null> {
    const key = query.get('key');
    return key
      ? this.directory.organizationByKey(key, context)
      : this.directory.organizationById(query.get('organization_id'), context);
  }
}

/** The reading of the user's ID that the digest fits. */
function provenUser(query: LinkQuery, secret: DigestSecret): string {
  const userIds = query.readings('organization_user_id').filter((id) => isId(id) && !textProblem(id));
  if (userIds.length === 0) throw new LinkError('MISSING_OUID');

  const claim = {
    algorithm: query.get('auth_algorithm').toLowerCase(),
    // Mail clients take the punctuation after a link for part of it.
    digest: query.get('auth_digest').replace(/[.,;)>\]]+$/, ''),
    expiration: query.get('auth_exp'),
  };
  for (const organizationUserId of userIds) {
    for (const salt of query.readings('auth_salt')) {
      const verdict = verifyDigest({ ...claim, organizationUserId, salt }, secret);
      if (verdict === 'valid') return organizationUserId;
      if (verdict === 'bad-algorithm') throw new LinkError('INVALID_ALG');
    }
  }
  throw new LinkError('INVALID_DIGEST');
}

function taskOf(query: LinkQuery, organizationUserId: string): LinkTask {
  const action = query.get('action') as LinkAction | '';
  if (!action) throw new LinkError('MISSING_ACTION');
  if (!LINK_ACTIONS.includes(action)) throw new LinkError('UNSUPPORTED_ACTION');

  const json = query.get('event');
  if (!json) throw new LinkError('MISSING_EVENT');
  const event = readJson(json, 'The event');
  if (!isRecord(event)) throw new LinkError('INVALID_EVENT');
  if (action === 'event.update' && (event.id ?? '') === '') throw new LinkError('MISSING_EVENT_ID');
  return readTask(action, event, organizationUserId);
}
