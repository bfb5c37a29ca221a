import { isRecord } from '@assent/validation';
import type { DeliveryRow } from '../deliveries/delivery.entity';
import { attemptsOf, lineOf } from '../packing/attempt-log.rules';
import { type StoredChange, packBody, payloadOf } from '../packing/body.rules';
import { userIn } from '../packing/user-hash.rules';

export type Ended = Pick<DeliveryRow, 'type' | 'status' | 'attempts' | 'attempt_log'> & StoredChange;
export type Remains = Pick<DeliveryRow, 'status' | 'attempt_log' | 'body'>;

/** The parsed change, or `undefined` if there is none to be read. */
export function changeIn(stored: StoredChange): unknown {
  try {
    return JSON.parse(payloadOf(stored) ?? '');
  } catch {
    return undefined;
  }
}

function idsAlone(change: unknown): Buffer | null {
  const user = userIn(change);
  if (!user || !isRecord(change) || !isRecord(change.parameters)) return null;
  const { id, organization_id, organization_user_id } = user;
  const parameters = {
    entity: { id, organization_id, organization_user_id },
    merged_into: change.parameters.merged_into,
  };
  return packBody(JSON.stringify({ type: change.type, parameters }));
}

function withoutReplies(row: Ended): string {
  try {
    return attemptsOf(row)
      .map((attempt) => lineOf({ ...attempt, response: null }))
      .join('');
  } catch {
    // A damaged log goes whole, rather than keep the wiper from every row behind it.
    return '';
  }
}

/**
 * What is left of an erased user's delivery once it has ended. A dead one has nothing more to send, and is purged. But
 * a dead `user.deleted` keeps the IDs, since the receiver has yet to hear whom to erase.
 */
export function remainsOf(row: Ended): Remains {
  const isDead = row.status === 'dead';
  const body = isDead && row.type === 'user.deleted' ? idsAlone(changeIn(row)) : null;
  return { status: isDead && !body ? 'purged' : row.status, attempt_log: withoutReplies(row), body };
}
