import type { EntityManager } from 'typeorm';
import type { EventsRepository } from '../events/events.repository';
import { isMereRefusal } from '../events/forwarding.rules';
import { lockUsers } from '../writes/lock-users';
import type { UserRecord } from './records.rules';

/** The next of a user's former IDs that somebody may have now, in any spelling. */
const NEXT_HELD_ID = `
  SELECT id FROM consents.former_ids former WHERE user_ref = $1 AND id > $2 AND EXISTS (
    SELECT FROM consents.users WHERE organization_id = former.organization_id
      AND (organization_user_id IN (former.id, former.folded_id) OR folded_id = former.folded_id)
  ) ORDER BY id LIMIT 1`;

/**
 * Locks and gives the users whom nothing but refusals under one of this user's former IDs have created. Each holds an
 * old address of theirs, and so must go with their erasure.
 */
export async function* shadowsOf(
  transaction: EntityManager,
  events: EventsRepository,
  { ref, organization_id: organizationId }: UserRecord,
): AsyncIterable<UserRecord> {
  for (let after = ''; ;) {
    const [held] = await transaction.query<{ id: string }[]>(NEXT_HELD_ID, [ref, after]);
    if (!held) return;
    const lookup = { organizationId, organizationUserId: held.id };
    const { known, hindered } = await lockUsers(transaction, [lookup], { waits: true, isShared: false });
    if (hindered.size > 0) continue;

    after = held.id;
    const holder = known.byOrganizationUserId(lookup);
    if (!holder || holder.ref === ref || holder.edits !== '[]') continue;
    let isShadow = false;
    for await (const { content } of events.inOrder(transaction, holder))
      if (!(isShadow = isMereRefusal(content))) break;
    if (isShadow) yield holder;
  }
}
