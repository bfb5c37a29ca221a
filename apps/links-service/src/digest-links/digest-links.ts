import { LINK_ACTIONS, type LinkAction, type Organization, type RequestContext, type Scope } from '@assent/contracts';
import { type DigestSecret, verifyDigest } from '@assent/digest';
import { Directory } from '@assent/directory';
import { editsEvent, isMergeTag } from '@assent/event-schema';
import { isId, isRecord, readJson, textProblem } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { type Destination, LinkError, type VerifiedLink } from '../follow/link.rules';
import { type LinkTask, readTask } from '../follow/task.rules';
import type { LinkQuery } from './link-query.rules';

/** Links that the sender builds alone, and vouches for with a digest of the user's ID. */
@Injectable()
export class DigestLinks {
  constructor(private readonly directory: Directory) {}

  async verify(query: LinkQuery, destination: Destination, context: RequestContext): Promise<VerifiedLink> {
    destination.redirectUrl = query.redirectUrl;
    if (query.isEmpty) throw new LinkError('MISSING_TOKEN');

    const organization = await this.findOrganization(query, context);
    if (!organization) throw new LinkError('MISSING_OID');
    destination.organization = organization;

    const secretIds = query.candidates('auth_sid');
    if (secretIds.length === 0) throw new LinkError('MISSING_SID');
    const secret = await firstFound(secretIds, (id) => this.directory.secret(organization.id, id, context, ['write']));
    if (!secret) throw new LinkError('INVALID_SID');

    const organizationUserId = provenUser(query, secret);
    const task = taskOf(query, organizationUserId);
    if (!secret.scopes.includes(scopeFor(task))) throw new LinkError('INVALID_SID');
    return {
      kind: 'digest',
      organization,
      organizationUserId,
      task,
      isBlind: !secret.scopes.includes('read'),
      confirm: !/^(false|0|)$/i.test(query.get('confirm')),
      warning:
        organizationUserId !== organizationUserId.trim() || isMergeTag(organizationUserId) ? 'INVALID_OUID' : undefined,
    };
  }

  private findOrganization(query: LinkQuery, context: RequestContext): Promise<Organization | null> {
    const keys = query.candidates('key');
    return keys.length > 0
      ? firstFound(keys, (key) => this.directory.organizationByKey(key, context))
      : firstFound(query.candidates('organization_id'), (id) => this.directory.organizationById(id, context));
  }
}

/** A secret has the scopes of the key that made it, so that a link can do no more than that key. */
function scopeFor(task: LinkTask): Scope {
  if (task.action === 'preferences') return 'read';
  return task.action === 'event.update' && editsEvent(task.patch) ? 'rewrite' : 'write';
}

async function firstFound<T>(candidates: string[], find: (candidate: string) => Promise<T | null>): Promise<T | null> {
  for (const candidate of candidates) {
    const found = await find(candidate);
    if (found) return found;
  }
  return null;
}

function firstJson(candidates: string[]): unknown {
  for (const json of candidates) {
    try {
      return readJson(json, 'The event');
    } catch {
      // It may have a tracker's tail, which a later candidate lacks.
    }
  }
  return undefined;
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
  if (action === 'preferences') {
    const purposes_id = query
      .get('purposes_id')
      .split(',')
      .map((id) => id.trim())
      .filter(Boolean);
    return readTask(action, { regulation: query.get('regulation') || undefined, purposes_id }, organizationUserId);
  }

  const candidates = query.candidates('event');
  if (candidates.length === 0) throw new LinkError('MISSING_EVENT');
  const event = firstJson(candidates);
  if (!isRecord(event)) throw new LinkError('INVALID_EVENT');
  if (action === 'event.update' && (event.id ?? '') === '') throw new LinkError('MISSING_EVENT_ID');
  return readTask(action, event, organizationUserId);
}
