import type { ChangeType } from '@assent/contracts';
import { DEFAULT_REGULATION } from '@assent/event-schema';
import { pack, packAround } from '../packed-text/packed.rules';
import type { Facts, UserRecord } from '../users/records.rules';
import { userKeysOf } from '../users/user-ids.rules';
import { userPieces } from '../status/user-json.rules';

/** A header must stay small, however many devices a user has had. */
export const MAX_RELATED_IDS = 24;

/** What subscribers must hear, on its way to the outbox. */
export interface NewChange {
  type: ChangeType;
  regulation?: string;
  /** The `Change` as packed JSON. */
  payload: string;
  userKey: string;
  relatedKeys?: string[];
  facts?: Facts;
}

/** `parameters` are packed JSON, whole or in pieces. */
export function changeOf(
  type: ChangeType,
  user: UserRecord,
  regulation: string | undefined,
  parameters: Record<string, string | string[] | undefined>,
): NewChange {
  return {
    type,
    regulation,
    payload: packAround({ type, regulation }, 'parameters', parameters),
    userKey: user.user_key,
  };
}

/** For a user who is erased, or who goes into `survivor`. Whoever comes back under one of their IDs comes after it. */
export function deletionOf(
  user: UserRecord,
  regulation = DEFAULT_REGULATION,
  otherIds: string[] = [],
  survivor?: UserRecord,
): NewChange {
  const mergedInto =
    survivor && pack(JSON.stringify({ id: survivor.id, organization_user_id: survivor.organization_user_id }));
  const change = changeOf('user.deleted', user, undefined, {
    entity: userPieces(user, regulation),
    merged_into: mergedInto,
  });
  const ids = [user.organization_user_id, user.id, ...otherIds];
  return {
    ...change,
    relatedKeys: [...userKeysOf(user.organization_id, ids), ...(survivor ? [survivor.user_key] : [])],
  };
}
