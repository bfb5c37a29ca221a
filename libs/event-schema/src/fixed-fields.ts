import { invalidField } from '@assent/errors';
import type { ConsentEvent, EventPatch } from './event';

/** What an event is, when it was made and whom it is about never change. A patch may repeat them. */
export function assertFixedFieldsKept(event: ConsentEvent, patch: EventPatch): void {
  const fixed = [
    ['id', patch.id, event.id],
    ['regulation', patch.regulation, event.regulation],
    ['created_at', patch.created_at, event.created_at],
    ['user.id', patch.user?.id, event.user.id],
    ['user.organization_user_id', patch.user?.organization_user_id, event.user.organization_user_id],
  ] as const;
  for (const [name, given, current] of fixed) {
    if (given !== undefined && given !== current) throw invalidField(name, 'cannot be changed');
  }
}
