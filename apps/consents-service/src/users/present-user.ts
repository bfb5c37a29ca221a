import type { User } from '@assent/event-schema';
import { type Status, emptyConsents, statusOf } from '../status/status';
import type { UserRow } from './user.entity';

export function presentUser(row: UserRow, regulation: string, status: Status = statusOf(row.ledger)): User {
  return {
    id: row.id,
    organization_id: row.organization_id,
    organization_user_id: row.organization_user_id,
    version: row.version,
    created_at: row.created_at.toISOString(),
    updated_at: row.updated_at.toISOString(),
    ...status.profile,
    regulations: [...status.byRegulation.keys()],
    consents: status.byRegulation.get(regulation) ?? emptyConsents(),
  };
}
